import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { InputError, messageOf } from "../errors.ts";
import { parseInstance } from "../formats/instance-file.ts";
import { readAtMost, readBytes } from "../formats/text/file-bytes.ts";
import { hashInstance } from "../instance/hash.ts";
import type { WantedFile } from "./collection-files.ts";
import { knownValue } from "./known-values.ts";

export interface Download {
  file: string;
  status: "present" | "downloaded" | "missing" | "mismatched";
  detail?: string;
}

export interface DownloadOptions {
  folder: string;
  /** For each file, these are tried in turn. */
  mirrors: string[];
  maxBytes: number;
  timeoutSeconds: number;
  onFile?: (download: Download) => void;
}

const CONCURRENCY = 4;
/** After so many requests in a row with no answer, a mirror is not tried again. */
const MAX_UNANSWERED = 8;

function folderUrl(mirror: string): URL {
  const url = URL.canParse(mirror) ? new URL(mirror) : null;
  if (url?.username || url?.password) throw new InputError("the mirror's URL must hold no user name or password");
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError(`the mirror must be an http or https URL, not "${mirror}"`);
  }
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

function checkContent(bytes: Uint8Array, { content }: WantedFile, maxBytes: number): void {
  if ("gitHash" in content) {
    if (createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === content.gitHash) return;
    throw new InputError("its bytes are not those of the pinned copy");
  }
  const { instance, capacities } = parseInstance(bytes, "the download", { maxBytes });
  const hash = hashInstance(instance);
  if (hash !== content.hash) {
    const other = knownValue(hash, capacities[0]);
    throw new InputError(other ? `its content is that of ${other.name}` : "its content is not the published one");
  }
  if (capacities.join() !== content.capacities.join()) {
    throw new InputError(`its capacity is ${capacities.join(", ")}, not ${content.capacities.join(", ")}`);
  }
}

async function isPresent(path: string, wanted: WantedFile, maxBytes: number): Promise<boolean> {
  try {
    checkContent(await readBytes(path, maxBytes), wanted, maxBytes);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

class Mirror {
  readonly url: URL;
  private unanswered = 0;

  constructor(
    address: string,
    private readonly options: DownloadOptions,
  ) {
    this.url = folderUrl(address);
  }

  /** A mirror may also hold a subfolder's files in its own folder. */
  async get(path: string): Promise<Uint8Array> {
    const { timeoutSeconds, maxBytes } = this.options;
    if (this.unanswered >= MAX_UNANSWERED) throw new Error(`not tried, as ${this.url.host} does not answer`);
    const signal = AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000));
    const response = await fetch(new URL(path, this.url), { signal }).catch((error) => {
      this.unanswered++;
      throw error.cause?.message ? error.cause : error;
    });
    this.unanswered = 0;
    if (response.ok && response.body) return readAtMost(response.body, maxBytes);
    await response.body?.cancel();
    if (response.status === 404 && path.includes("/")) return this.get(posix.basename(path));
    throw new Error(`HTTP ${response.status}`);
  }
}

/** A wrong file in the way may be someone's own work, so it is moved and not overwritten. */
async function save(path: string, bytes: Uint8Array): Promise<string | undefined> {
  const partial = `${path}.${process.pid}.part`;
  await writeFile(partial, bytes);
  let detail: string | undefined;
  if (existsSync(path)) {
    let copy = 1;
    while (existsSync(`${path}.wrong${copy}`)) copy++;
    await rename(path, `${path}.wrong${copy}`);
    detail = `the different file that was here is now ${path}.wrong${copy}`;
  }
  await rename(partial, path);
  return detail;
}

async function obtain(wanted: WantedFile, mirrors: Mirror[], options: DownloadOptions): Promise<Download> {
  const { folder, timeoutSeconds, maxBytes } = options;
  const file = posix.basename(wanted.path);
  const path = join(folder, file);
  if (await isPresent(path, wanted, maxBytes)) return { file, status: "present" };
  const faults: string[] = [];
  let status: Download["status"] = "missing";
  for (const mirror of mirrors) {
    let bytes: Uint8Array;
    try {
      bytes = await mirror.get(wanted.path);
      checkContent(bytes, wanted, maxBytes);
    } catch (error) {
      const fault =
        (error as Error).name === "TimeoutError" ? `not received within ${timeoutSeconds} s` : messageOf(error);
      faults.push(mirrors.length > 1 ? `${mirror.url.host}: ${fault}` : fault);
      if (error instanceof InputError) status = "mismatched";
      continue;
    }
    const details = [
      faults.length > 0 && `from ${mirror.url.host}, after ${faults.join("; ")}`,
      await save(path, bytes),
    ];
    return { file, status: "downloaded", detail: details.filter(Boolean).join("; ") || undefined };
  }
  return { file, status, detail: faults.join("; ") };
}

/** Fetches each file that the folder lacks, from the first mirror that has it with the right content. */
export async function downloadInstances(files: WantedFile[], options: DownloadOptions): Promise<Download[]> {
  const mirrors = options.mirrors.map((address) => new Mirror(address, options));
  await mkdir(options.folder, { recursive: true }).catch((error) => {
    throw new InputError(`cannot make the folder ${options.folder}: ${messageOf(error)}`);
  });
  const downloads: Download[] = [];
  const pending = files.entries();
  const lanes = Array.from({ length: CONCURRENCY }, async () => {
    for (const [at, wanted] of pending) {
      downloads[at] = await obtain(wanted, mirrors, options);
      options.onFile?.(downloads[at]);
    }
  });
  await Promise.all(lanes);
  return downloads;
}
