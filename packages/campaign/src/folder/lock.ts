import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import * as z from "zod";
import { systemFile } from "../run/host.ts";
import { DiskError, namingDisk } from "./disk.ts";
import { LOCK_FILE, TUNING_FILE } from "./files.ts";
import { PARTIAL_SUFFIX } from "./replace-file.ts";

const ownerSchema = z.object({ pid: z.int().positive(), host: z.string(), started: z.string() });
type Owner = z.infer<typeof ownerSchema>;

/** On Linux, what tells a process from a later one with the same id, and from its own zombie. Elsewhere, nothing. */
function startOf(pid: number): string {
  const fields = systemFile(`/proc/${pid}/stat`)
    .replace(/^.*\) /s, "")
    .split(" ");
  return fields[0] === "Z" ? "ended" : (fields[19] ?? "");
}

function isAlive({ pid, started }: Owner): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  return [started, ""].includes(startOf(pid));
}

/** Who holds the lock, in words; null if nobody does any more. */
function holderOf(path: string): string | null {
  let owner: Owner;
  try {
    owner = ownerSchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    // Its owner is between creating and writing it, or was killed there.
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < 2000 ? "another process" : null;
  }
  if (owner.host !== hostname())
    return `process ${owner.pid} on ${quoted(owner.host)}; if that has ended, delete ${path}`;
  return isAlive(owner) ? `process ${owner.pid}; if this is a copy of its folder, delete ${path}` : null;
}

/** Takes the folder for this process, from a dead one if need be, and returns the function that gives it back. */
function lockFolder(dir: string): () => void {
  const path = join(dir, LOCK_FILE);
  const release = (): void => rmSync(path, { force: true });
  const owner = { format: 1, pid: process.pid, host: hostname(), started: startOf(process.pid) };
  for (;;) {
    try {
      writeFileSync(path, JSON.stringify(owner), { flag: "wx" });
      return release;
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      // On a full disk the file is made, and stays empty.
      if (syscall === "write") release();
      if (code !== "EEXIST") throw error;
    }
    const holder = holderOf(path);
    if (holder) throw new InputError(`${dir} is in use by ${holder}`);
    release();
  }
}

/** Makes and locks a folder. One that lacks `planFile` must be empty, so that nobody's files are written over. */
export function claimFolder(dir: string, planFile: string): () => void {
  try {
    mkdirSync(dir, { recursive: true });
    const files = readdirSync(dir);
    const harmless = [LOCK_FILE, planFile + PARTIAL_SUFFIX, ".DS_Store", "lost+found"];
    const foreign = files.includes(planFile) ? undefined : files.find((file) => !harmless.includes(file));
    if (foreign) {
      const kind = planFile === TUNING_FILE ? "tuning's" : "result";
      throw new InputError(
        `${dir} is not a ${kind} folder and not empty (it holds ${quoted(foreign)}): choose another`,
      );
    }
    return lockFolder(dir);
  } catch (error) {
    const named = namingDisk(error, dir);
    if (named instanceof InputError || named instanceof DiskError) throw named;
    throw new InputError(`${dir} cannot hold results: ${messageOf(error)}`);
  }
}
