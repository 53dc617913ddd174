import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { distFile } from "@bafsa/campaign/installation";
import { CANCEL, ORDER, SLOTS } from "@bafsa/campaign/pool/protocol";
import { DEFAULT_HANG_SECONDS, watchThread } from "@bafsa/campaign/pool/watchdog";
import { startPulse } from "@bafsa/campaign/run/suspension";
import { STANDARD_INPUT } from "@bafsa/qkp";
import { interruptibly } from "../../interruption.ts";
import { explainFailure } from "../../output/exit.ts";
import type { SolveFlags, ThreadMessage, ThreadTask } from "./protocol.ts";

function giveUp(reason: string): never {
  process.exit(explainFailure(new Error(reason)));
}

/** Solves on a thread, so that this one can end a search that hangs, or on Ctrl-C have it end on its best solution so far. */
export async function solveOnThread(file: string, flags: SolveFlags): Promise<void> {
  const control = new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT));
  const workerData: ThreadTask = { file, flags, control, pulse: startPulse().pulse };
  const thread = new Worker(distFile("solve-thread.js"), { workerData, stdin: file === STANDARD_INPUT });
  if (thread.stdin) process.stdin.pipe(thread.stdin);
  const exited = once(thread, "exit");
  const searching = new Promise<void>((resolve) => {
    thread.on("message", (message: ThreadMessage) => {
      if (message === "searching") resolve();
      else if ("timeLimit" in message)
        thread.once("exit", watchThread(control, flags.hangSeconds ?? DEFAULT_HANG_SECONDS, message.timeLimit, giveUp));
      else process[message.to].write(message.text);
    });
  });
  // Until then there is nothing to keep, and a signal ends the process as usual.
  await Promise.race([searching, exited]);
  process.exitCode = await interruptibly(async (signal) => {
    signal.addEventListener("abort", () => Atomics.store(control, ORDER, CANCEL));
    const [code] = await exited;
    return code || (signal.reason ?? 0);
  });
  // A refused input may not have been read to its end.
  if (thread.stdin) process.stdin.destroy();
}
