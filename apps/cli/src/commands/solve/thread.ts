// The entry point of the threads that do the work of `bafsa solve`.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { parentPort, workerData } from "node:worker_threads";
import { cancelSearch, type LinkMessage, reporterOn } from "@bafsa/library/solving/link";
import { explainFailure, withoutControls } from "../../output/exit.ts";
import type { Output, ThreadTask } from "./protocol.ts";
import { followRace } from "./race.ts";
import { solve } from "./solve.ts";

const { file, flags, index, links, pulse, ports } = workerData as ThreadTask;

function send(message: LinkMessage | Output): void {
  parentPort?.postMessage(message);
}

function relay(to: Output["to"]): Writable {
  return new Writable({
    write(bytes: Buffer, _encoding: string, done: () => void): void {
      send({ to, text: bytes.toString() });
      done();
    },
  });
}

function log(text: string): void {
  send({ to: "stderr", text: withoutControls(text) });
}

// A thread's own console would hold back warnings, and what a user's algorithm logs, until the search is over.
globalThis.console = new Console(relay("stdout"), relay("stderr"));
try {
  const watcher = { ...reporterOn(links[index], send), cancelAll: () => links.forEach(cancelSearch), pulse, log };
  if (index > 0) await followRace(ports[0], flags.module ?? [], watcher);
  const code = index === 0 ? await solve(file, flags, watcher, ports) : 0;
  // A module's timers would keep the thread alive.
  process.exit(code);
} catch (error) {
  // Standard input that is left unread would keep the thread alive.
  process.exit(explainFailure(error));
}
