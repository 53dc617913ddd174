import { availableThreads, type LocalInstances, type Progress, type ResultFolder, runEmbedded } from "@bafsa/campaign";
import { showCount } from "@bafsa/report";

export interface Executor {
  /** Where the runs happen, to follow the word "on". */
  place: string;
  /** Adds the missing results and the failures to the folder. After an abort, it resolves promptly. */
  execute(
    folder: ResultFolder,
    instances: LocalInstances,
    options: { signal: AbortSignal; onProgress(progress: Progress): void },
  ): Promise<unknown>;
}

export function embeddedExecutor(threads: number = availableThreads()): Executor {
  return {
    place: showCount(threads, "thread"),
    execute: (folder, instances, options) => runEmbedded(folder, instances, { threads, ...options }),
  };
}
