import { Worker } from "node:worker_threads";
import { distFile } from "@bafsa/campaign/installation";
import { inheritedNodeFlags } from "@bafsa/campaign/pool/solver-process";
import type { RunOutcome } from "@bafsa/campaign/run/execute";
import type { SolveRequest } from "@bafsa/campaign/run/solve";
import { encodeInstance, InputError, type SearchProgress } from "@bafsa/qkp";
import { cancelSearch, hasBegun, newLink, readProgress } from "./link.ts";
import type { SolveReply, SolveTask } from "./thread.ts";
import { watchSearch } from "./watch.ts";

const PROGRESS_MS = 50;

/** Makes one run on a thread of its own. */
export async function solveOnThread(
  { instance, ...request }: SolveRequest,
  signal?: AbortSignal,
  onProgress?: (progress: SearchProgress) => void,
): Promise<RunOutcome> {
  signal?.throwIfAborted();
  const link = newLink();
  const workerData: SolveTask = { ...request, content: encodeInstance(instance), link };
  const thread = new Worker(distFile("search-thread.js"), { workerData, execArgv: inheritedNodeFlags() });
  const ending: { reply?: SolveReply; failure?: { cause: unknown } } = {};
  const fail = (cause: unknown): void => {
    ending.failure ??= { cause };
    void thread.terminate();
  };
  const abort = (): void => (hasBegun(link) ? cancelSearch(link) : fail(signal?.reason));
  let told = readProgress(link);
  const tell = (now: SearchProgress): void => {
    if (ending.failure || (now.value === told.value && now.upperBound === told.upperBound)) return;
    told = now;
    try {
      onProgress?.({ ...now });
    } catch (error) {
      fail(error);
    }
  };
  const timer = setInterval(() => tell(readProgress(link)), PROGRESS_MS);
  signal?.addEventListener("abort", abort);
  try {
    await watchSearch<SolveReply>(thread, link, {
      onHang: (reason) => fail(new Error(reason)),
      onMessage: (reply) => Object.assign(ending, { reply }),
    });
  } finally {
    clearInterval(timer);
    signal?.removeEventListener("abort", abort);
  }
  const { reply } = ending;
  if (reply && "outcome" in reply) {
    const { seconds, value, noSolution, upperBound } = reply.outcome;
    tell({ seconds, value: noSolution ? null : value, upperBound });
  }
  if (ending.failure) throw ending.failure.cause;
  if (!reply) throw new Error("the search's thread ended with no result");
  if ("error" in reply) throw reply.isInputError ? new InputError(reply.error) : new Error(reply.error);
  return reply.outcome;
}
