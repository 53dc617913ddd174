import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

const TROUBLES: Record<string, [state: string, remedy: string]> = {
  ENOSPC: ["is full", "Free some space on it"],
  EDQUOT: ["has reached your quota", "Free some space on it"],
  EFBIG: ["allows no larger file", "Raise the limit on the size of a file"],
  EROFS: ["is read-only", "Make it writable"],
  EIO: ["reports an input/output error", "Have it checked"],
  ESTALE: ["is a network disk that has lost its server", "Mount it again"],
};
const RETRY_MS = 500;
/** Long enough for another job's temporary files to go. After that it takes a person, and the command resumes. */
const WAIT_SECONDS = 30;

/** A write failed for the state of the disk, and can work later. */
export class DiskError extends Error {
  /** `trouble` names the disk and the folder. */
  constructor(
    readonly trouble: string,
    remedy: string,
  ) {
    super(`${trouble}. What is stored there is intact. ${remedy}, and run the same command again to resume.`);
  }
}

/** Where the disk that holds a folder, or will hold it, is mounted. */
function mountPointOf(dir: string): string {
  let folder = resolve(dir);
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  try {
    folder = realpathSync(folder);
    while (folder !== dirname(folder) && statSync(dirname(folder)).dev === statSync(folder).dev)
      folder = dirname(folder);
  } catch {
    // A disk in trouble may not answer, and then the folder itself is the best name for it.
  }
  return folder;
}

/** An error of the disk under `dir` as a DiskError, and any other as it is. */
export function namingDisk(error: unknown, dir: string): unknown {
  const [state, remedy] = TROUBLES[(error as NodeJS.ErrnoException | null)?.code ?? ""] ?? [];
  if (!state) return error;
  return new DiskError(`the disk mounted at ${mountPointOf(dir)}, which holds the folder ${dir}, ${state}`, remedy);
}

export interface DiskWaitOptions {
  /** Told once when the wait begins, and when it ends well. */
  say?(message: string): void;
  signal?: AbortSignal;
}

/** Repeats a write for a while, for as long as it throws a DiskError. */
export async function waitingForDisk(write: () => void, { say, signal }: DiskWaitOptions = {}): Promise<void> {
  const deadline = performance.now() + 1000 * WAIT_SECONDS;
  for (let attempt = 1; ; attempt++) {
    try {
      write();
      if (attempt > 1) say?.("The results can be written again.");
      return;
    } catch (error) {
      if (!(error instanceof DiskError) || signal?.aborted || performance.now() > deadline) throw error;
      if (attempt === 1) say?.(`The campaign is waiting, for up to ${WAIT_SECONDS} s: ${error.trouble}.`);
      await delay(RETRY_MS);
    }
  }
}
