// The entry point of the thread of `solveAsync`.
import { parentPort, workerData } from "node:worker_threads";
import type { RunOutcome } from "@bafsa/campaign/run/execute";
import { type SolveRequest, searchOnce, targetOf, withInstanceBound } from "@bafsa/campaign/run/solve";
import { decodeInstance, InputError, messageOf } from "@bafsa/qkp";
import { type Link, type LinkMessage, reporterOn } from "./link.ts";

/** `content` is the encoded instance, in shared memory. */
export type SolveTask = Omit<SolveRequest, "instance"> & { content: Uint8Array; link: Link };
export type SolveReply = { outcome: RunOutcome } | { error: string; isInputError: boolean };

function send(message: LinkMessage | SolveReply): void {
  parentPort?.postMessage(message);
}

const { content, link, ...rest } = workerData as SolveTask;
const { cancelled, onProgress, onSearch } = reporterOn(link, send);
try {
  const request = { ...rest, instance: decodeInstance(content) };
  const order = { ...request, target: targetOf(request), cancelled, onProgress };
  const { outcome } = searchOnce({ ...order, onSearch: (active) => onSearch(active, rest.configuration.timeLimit) });
  // Whoever aborts wants the answer now, and a bound can take seconds.
  send({ outcome: cancelled() ? outcome : withInstanceBound(outcome, order) });
} catch (error) {
  send({ error: messageOf(error), isInputError: error instanceof InputError });
}
