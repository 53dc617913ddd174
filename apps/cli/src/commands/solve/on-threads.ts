import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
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

/** Starts a thread, relays its output and watches its search. Resolves to its exit code. */
async function runThread(task: ThreadTask, onSearching: () => void): Promise<number> {
  const { file, flags, index, controls, ports } = task;
  const stdin = index === 0 && file === STANDARD_INPUT;
  const thread = new Worker(distFile("solve-thread.js"), { workerData: task, transferList: ports, stdin });
  if (thread.stdin) process.stdin.pipe(thread.stdin);
  const hangSeconds = flags.hangSeconds ?? DEFAULT_HANG_SECONDS;
  thread.on("message", (message: ThreadMessage) => {
    if (message === "searching") onSearching();
    else if ("timeLimit" in message)
      thread.once("exit", watchThread(controls[index], hangSeconds, message.timeLimit, giveUp));
    else process[message.to].write(message.text);
  });
  const [code] = await once(thread, "exit");
  // A refused input may not have been read to its end.
  if (thread.stdin) process.stdin.destroy();
  return code;
}

/** Solves on threads, so that this one can end a search that hangs, or on Ctrl-C have each end on its best solution so far. */
export async function solveOnThreads(file: string, flags: SolveFlags): Promise<void> {
  const controls = Array.from(
    { length: flags.threads ?? 1 },
    () => new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT)),
  );
  const cancel = (): void => {
    for (const control of controls) Atomics.store(control, ORDER, CANCEL);
  };
  const channels = controls.slice(1).map(() => new MessageChannel());
  const portLists = [channels.map(({ port1 }) => port1), ...channels.map(({ port2 }) => [port2])];
  const shared = { file, flags, controls, pulse: startPulse().pulse };
  let onSearching = (): void => {};
  const searching = new Promise<void>((resolve) => {
    onSearching = resolve;
  });
  const [leader, ...followers] = portLists.map((ports, index) => runThread({ ...shared, index, ports }, onSearching));
  const exited = Promise.all([leader.finally(cancel), ...followers]);
  // Until then there is nothing to keep, and a signal ends the process as usual.
  await Promise.race([searching, exited]);
  process.exitCode = await interruptibly(async (signal) => {
    signal.addEventListener("abort", cancel);
    const [code] = await exited;
    return code || (signal.reason ?? 0);
  });
}
