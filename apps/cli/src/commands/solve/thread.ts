// The entry point of the threads that do the work of `bafsa solve`.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { parentPort, workerData } from "node:worker_threads";
import { ACTIVE_RUN, CANCEL, HEARTBEAT, ORDER } from "@bafsa/campaign/pool/protocol";
import { explainFailure, withoutControls } from "../../output/exit.ts";
import type { OutputName, ThreadMessage, ThreadTask } from "./protocol.ts";
import { followRace } from "./race.ts";
import { solve } from "./solve.ts";

const { file, flags, index, controls, pulse, ports } = workerData as ThreadTask;
const control = controls[index];
let searching = false;

function send(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

function relay(to: OutputName): Writable {
  return new Writable({
    write(bytes: Buffer, _encoding: string, done: () => void): void {
      send({ to, text: bytes.toString() });
      done();
    },
  });
}

function cancelled(): boolean {
  if (!searching) send("searching");
  searching = true;
  Atomics.add(control, HEARTBEAT, 1);
  return Atomics.load(control, ORDER) === CANCEL;
}

function cancelAll(): void {
  for (const each of controls) Atomics.store(each, ORDER, CANCEL);
}

function log(text: string): void {
  send({ to: "stderr", text: withoutControls(text) });
}

function onSearch(active: boolean, timeLimit: number | null): void {
  Atomics.store(control, ACTIVE_RUN, Number(active));
  if (active) send({ timeLimit });
}

// A thread's own console would hold back warnings, and what a user's algorithm logs, until the search is over.
globalThis.console = new Console(relay("stdout"), relay("stderr"));
try {
  const watcher = { cancelled, cancelAll, pulse, onSearch, log };
  if (index === 0) await solve(file, flags, watcher, ports);
  else await followRace(ports[0], flags.module ?? [], watcher);
  // A module's timers would keep the thread alive.
  process.exit(0);
} catch (error) {
  // Standard input that is left unread would keep the thread alive.
  process.exit(explainFailure(error));
}
