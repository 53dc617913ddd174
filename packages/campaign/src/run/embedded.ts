import type { ResultFolder } from "../folder/result-folder.ts";
import { runCount } from "../plan/cells.ts";
import type { PoolTask, ThreadPool } from "../pool/thread-pool.ts";
import { RunDealer } from "./run-dealer.ts";

/** Counts of runs. `done` includes those that the folder already held. */
export interface Progress {
  /** Runs that have a result. */
  done: number;
  /** Runs that gave no result in any attempt. */
  failed: number;
  /** Runs in the whole campaign. */
  total: number;
}

export interface EmbeddedOptions {
  signal?: AbortSignal;
  /** Called at the start, and whenever the folder gains results or a failure. */
  onProgress?(progress: Progress): void;
  /** Told when the campaign has to wait for the disk. */
  say?(message: string): void;
}

/** A task that proves slower than expected hands its other runs back after this long. */
const SLICE_SECONDS = 0.25;

/**
 * Does the runs that the folder lacks, failed ones included, on a pool that other campaigns may share.
 * An abort or an error closes the pool, and the error then rejects those campaigns too.
 * After an abort it resolves with the counts so far.
 */
export async function runEmbedded(
  folder: ResultFolder,
  pool: ThreadPool,
  { signal, onProgress, say }: EmbeddedOptions = {},
): Promise<Progress> {
  const { threads } = pool;
  const total = runCount(folder.manifest);
  const progress = (): Progress => ({ done: folder.done, failed: folder.failed, total });
  const dealer = new RunDealer(folder.manifest, (cell, run) => folder.has(cell, run));

  const runTask = async (task: PoolTask): Promise<void> => {
    const started = performance.now();
    const failed = new Set<number>();
    await pool.run(task, {
      sliceSeconds: SLICE_SECONDS,
      onResults(results) {
        folder.append(task.cell, results);
        onProgress?.(progress());
      },
      onFailure(failure) {
        failed.add(failure.run);
        folder.addFailure(failure);
        onProgress?.(progress());
      },
    });
    const unreached = task.runs.filter((run) => !folder.has(task.cell, run) && !failed.has(run));
    dealer.settle(task, (performance.now() - started) / 1000, unreached);
    await folder.written({ say, signal });
  };

  const stop = (): void => void pool.close();
  signal?.addEventListener("abort", stop);
  try {
    folder.setFailures([]);
    onProgress?.(progress());
    await new Promise<void>((resolve, reject) => {
      let active = 0;
      const dealOut = (): void => {
        while (active < threads && !pool.closed && !signal?.aborted) {
          // Tasks shrink toward the end, so that the threads finish together.
          const task = dealer.take((total - folder.done - folder.failed) / (2 * threads));
          if (!task) break;
          active++;
          runTask(task).then(() => {
            active--;
            dealOut();
          }, reject);
        }
        if (active === 0) resolve();
      };
      dealOut();
    });
    if (pool.cause) throw pool.cause;
  } catch (error) {
    await pool.close(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
  }
  return progress();
}
