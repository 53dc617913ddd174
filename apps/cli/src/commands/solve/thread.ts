// The entry point of the threads that do the work of `bafsa solve`.
import { parentPort, workerData } from "node:worker_threads";
import { deliverOutputAtOnce } from "@bafsa/campaign/pool/direct-output";
import { cancelSearch, type LinkMessage, reporterOn } from "@bafsa/library/solving/link";
import { explainFailure, withoutControls } from "../../output/exit.ts";
import type { Output, ThreadTask } from "./protocol.ts";
import { followRace } from "./race.ts";
import { solve } from "./solve.ts";

const { file, flags, index, links, pulse, ports } = workerData as ThreadTask;

function send(message: LinkMessage | Output): void {
  parentPort?.postMessage(message);
}

function log(text: string): void {
  send({ to: "stderr", text: withoutControls(text) });
}

// Through the main thread, which first clears its line of progress.
deliverOutputAtOnce((to, bytes) => send({ to, text: bytes.toString() }));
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
