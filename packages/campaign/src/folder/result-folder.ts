import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  fsync,
  openSync,
  readSync,
  rmSync,
  truncateSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { InputError } from "@bafsa/qkp";
import { cellCount } from "../plan/cells.ts";
import { campaignDifference } from "../plan/identity.ts";
import type { Manifest } from "../plan/manifest.ts";
import { asStored, checkFinishable } from "../plan/upgrade.ts";
import type { RunFailure, RunResult } from "../run/record.ts";
import { toRecord } from "../run/record-cells.ts";
import { DiskError, type DiskWaitOptions, namingDisk, waitingForDisk } from "./disk.ts";
import { FAILURES_FILE, FAILURES_FORMAT, MANIFEST_FILE, RUNS_FILE, replaceJson } from "./files.ts";
import { claimFolder } from "./lock.ts";
import { readFailures, readManifest, readResults } from "./read.ts";
import { RunSet } from "./run-set.ts";

interface Contents {
  manifest: Manifest;
  done: RunSet;
  failures: RunFailure[];
}

/** Where the runs that a folder lacks will be made. */
export type RunsMade = "here" | "on a server";

async function resume(dir: string, given: Manifest, runsMade?: RunsMade): Promise<Contents> {
  const stored = await readManifest(dir);
  const wanted = runsMade ? asStored(given, stored) : given;
  const difference = campaignDifference(stored, wanted);
  if (difference) throw new InputError(`${dir} holds another campaign: ${difference}. Choose another folder.`);
  const done = new RunSet(wanted);
  for await (const { cell, result } of readResults(dir, stored, (torn) =>
    truncateSync(join(dir, RUNS_FILE), torn.start),
  )) {
    if (result.run > wanted.runs) {
      throw new InputError(
        `${dir} holds this campaign with ${stored.runs} runs, not ${wanted.runs}: give the campaign ${stored.runs} or more, or choose another folder`,
      );
    }
    done.add(cell, result.run);
  }
  // A server's workers may still have the campaign's versions, or have made its runs already.
  if (runsMade === "here") checkFinishable(dir, wanted, (cell, run) => done.has(cell, run));
  const failures = (await readFailures(dir, stored)).filter(({ run }) => run <= wanted.runs);
  return { manifest: { ...wanted, createdAt: stored.createdAt }, done, failures };
}

function openForAppending(path: string): number {
  const file = openSync(path, "a+");
  const { size } = fstatSync(file);
  const last = Buffer.from("\n");
  if (size > 0) readSync(file, last, 0, 1, size - 1);
  if (last.toString() !== "\n") appendFileSync(file, "\n");
  return file;
}

/**
 * The one writer of a result folder. Writes are synchronous: what `append` was given survives a kill.
 * While the disk refuses them they are held in memory, and `written` waits for it.
 */
export class ResultFolder {
  readonly dir: string;
  readonly manifest: Manifest;
  readonly #done: RunSet;
  readonly #failures = new Map<string, RunFailure>();
  readonly #unlock: () => void;
  #file: number | null;
  /** The bytes of runs.jsonl that the disk has yet to take. They may begin in the middle of a line. */
  #unwritten = Buffer.alloc(0);
  #failuresChanged = false;
  #waiting: Promise<void> | undefined;

  private constructor(dir: string, { manifest, done, failures }: Contents, unlock: () => void) {
    this.dir = dir;
    this.manifest = manifest;
    this.#done = done;
    this.#unlock = unlock;
    replaceJson(join(dir, MANIFEST_FILE), manifest);
    this.#file = openForAppending(join(dir, RUNS_FILE));
    this.setFailures(failures);
  }

  /**
   * Creates the folder, or resumes it if it holds the same campaign. Give `runsMade` with a manifest that has just been
   * planned: it then yields to what an earlier release chose for the stored campaign. Any other must match as it is.
   */
  static async open(dir: string, manifest: Manifest, runsMade?: RunsMade): Promise<ResultFolder> {
    const unlock = claimFolder(dir, MANIFEST_FILE);
    try {
      const contents = existsSync(join(dir, MANIFEST_FILE))
        ? await resume(dir, manifest, runsMade)
        : { manifest, done: new RunSet(manifest), failures: [] };
      return new ResultFolder(dir, contents, unlock);
    } catch (error) {
      unlock();
      throw namingDisk(error, dir);
    }
  }

  /** The number of runs with a result. */
  get done(): number {
    return this.#done.size;
  }

  get failed(): number {
    return this.#failures.size;
  }

  has(cell: number, run: number): boolean {
    return this.#done.has(cell, run);
  }

  /** Skips the runs that it has: a recorded result never changes. */
  append(cell: number, results: readonly RunResult[]): void {
    if (this.#file === null) throw new Error(`${this.dir} is closed`);
    const stray = results.find(({ run }) => run < 1 || run > this.manifest.runs || cell >= cellCount(this.manifest));
    if (stray) throw new RangeError(`The campaign in ${this.dir} has no run ${stray.run} in cell ${cell}`);
    const fresh = results.filter(({ run }) => this.#done.add(cell, run));
    const lines = fresh.map((result) => `${JSON.stringify(toRecord(this.manifest, cell, result))}\n`).join("");
    this.#unwritten = Buffer.concat([this.#unwritten, Buffer.from(lines)]);
    this.#tryWriting();
    if (this.failed > 0 && fresh.some(({ run }) => this.#failures.has(`${cell}:${run}`)))
      this.setFailures([...this.#failures.values()]);
  }

  /** A run that has a result is never listed as failed. */
  setFailures(failures: readonly RunFailure[]): void {
    this.#failures.clear();
    for (const failure of failures) {
      if (!this.has(failure.cell, failure.run)) this.#failures.set(`${failure.cell}:${failure.run}`, failure);
    }
    this.#failuresChanged = true;
    this.#tryWriting();
  }

  addFailure(failure: RunFailure): void {
    this.setFailures([...this.#failures.values(), failure]);
  }

  /** Resolves once the disk has taken everything. Rejects with a DiskError if it still refuses after a while. */
  written(options?: DiskWaitOptions): Promise<void> {
    this.#waiting ??= waitingForDisk(() => this.#write(), options).finally(() => {
      this.#waiting = undefined;
    });
    return this.#waiting;
  }

  /** What the disk has still not taken is dropped, and a resume makes those runs again. */
  async close(): Promise<void> {
    const file = this.#file;
    if (file === null) return;
    this.#file = null;
    try {
      // Meanwhile, other campaigns of this process keep their threads fed.
      await promisify(fsync)(file);
    } catch (error) {
      throw namingDisk(error, this.dir);
    } finally {
      closeSync(file);
      this.#unlock();
    }
  }

  #write(): void {
    if (this.#file === null) return;
    try {
      while (this.#unwritten.length > 0)
        this.#unwritten = this.#unwritten.subarray(writeSync(this.#file, this.#unwritten));
      if (!this.#failuresChanged) return;
      const path = join(this.dir, FAILURES_FILE);
      if (this.failed === 0) rmSync(path, { force: true });
      else replaceJson(path, { format: FAILURES_FORMAT, failures: [...this.#failures.values()] });
      this.#failuresChanged = false;
    } catch (error) {
      throw namingDisk(error, this.dir);
    }
  }

  #tryWriting(): void {
    try {
      this.#write();
    } catch (error) {
      if (!(error instanceof DiskError)) throw error;
    }
  }
}
