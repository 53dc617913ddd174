import {
  availableThreads,
  type LocalInstances,
  type Progress,
  type ResultFolder,
  type RunsMade,
  runEmbedded,
  ThreadPool,
} from "@bafsa/campaign";
import { showCount } from "@bafsa/report";
import { serverExecutor } from "./server-executor.ts";

export interface Executor {
  /** Where the runs happen, to follow the word "on". */
  place: string;
  runsMade: RunsMade;
  /** Adds the missing results and the failures to the folder. After an abort, it resolves promptly. */
  execute(
    folder: ResultFolder,
    instances: LocalInstances,
    options: { signal: AbortSignal; onProgress(progress: Progress): void },
  ): Promise<unknown>;
  /** Ends the threads, which its campaigns share. */
  close(): Promise<void>;
}

/** Where a campaign runs: on this machine's threads, unless there is a server. */
export interface Placement {
  /** How many runs to make at once on this machine. One for each core by default. */
  threads?: number;
  /** Files of users' own algorithms. A server's workers need them too. */
  modules?: string[];
  /** The URL of a bafsa server whose workers make the runs. By default, this machine makes them. */
  server?: string;
  /** The server's token; BAFSA_TOKEN by default. */
  token?: string;
  /** On a server, campaigns of higher priority are served first. From -1000 to 1000; 0 by default. */
  priority?: number;
}

export function chooseExecutor(placement: Placement, say: (message: string) => void): Executor {
  const { server, threads = availableThreads(), modules } = placement;
  if (server !== undefined) return serverExecutor(server, placement, say);
  let pool: ThreadPool | undefined;
  return {
    place: showCount(threads, "thread"),
    runsMade: "here",
    execute(folder, instances, options): Promise<Progress> {
      pool ??= new ThreadPool({ threads, modules, loadInstance: (hash) => instances.load(hash) });
      return runEmbedded(folder, pool, { say, ...options });
    },
    close: async () => pool?.close(),
  };
}
