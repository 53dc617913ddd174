import { MessageChannel, Worker } from "node:worker_threads";
import { distFile } from "@bafsa/campaign/installation";
import { startPulse } from "@bafsa/campaign/run/suspension";
import { cancelSearch, isSearching, type Link, newLink, readProgress } from "@bafsa/library/solving/link";
import { watchSearch } from "@bafsa/library/solving/watch";
import { STANDARD_INPUT } from "@bafsa/qkp";
import { boundGapPercent, showGap, showValue } from "@bafsa/report/formats/display";
import { interruptibly } from "../../interruption.ts";
import { explainFailure } from "../../output/exit.ts";
import { StatusLine } from "../../output/status-line.ts";
import type { Output, SolveFlags, ThreadTask } from "./protocol.ts";

/** Starts a thread, relays its output and watches its search. Resolves to its exit code. */
async function runThread(task: ThreadTask, status: StatusLine, onSearching: () => void): Promise<number> {
  const { file, flags, index, links, ports } = task;
  const stdin = index === 0 && file === STANDARD_INPUT;
  const thread = new Worker(distFile("solve-thread.js"), { workerData: task, transferList: ports, stdin });
  if (thread.stdin) process.stdin.pipe(thread.stdin);
  const code = await watchSearch<Output>(thread, links[index], {
    hangSeconds: flags.hangSeconds,
    onSearching,
    onHang(reason: string): void {
      status.clear();
      process.exit(explainFailure(new Error(reason)));
    },
    onMessage({ to, text }: Output): void {
      status.clear();
      process[to].write(text);
    },
  });
  // A refused input may not have been read to its end.
  if (thread.stdin) process.stdin.destroy();
  return code;
}

/** The best value and the lowest bound of any thread. */
function progressText(links: Link[], seconds: number): string {
  const all = links.map(readProgress);
  const value = Math.max(...all.map((progress) => progress.value ?? -Infinity));
  const bound = Math.min(...all.map((progress) => progress.upperBound ?? Infinity));
  const parts = [
    `${seconds.toFixed(1)} s`,
    value > -Infinity ? `value ${showValue(value)}` : "no solution yet",
    bound < Infinity && `bound ${showValue(bound)}`,
    value > -Infinity && bound < Infinity && `gap ${showGap(boundGapPercent(value, bound))}%`,
  ];
  return parts.filter(Boolean).join("  ");
}

/** Solves on threads, so that this one can show progress, end a search that hangs, and pass on Ctrl-C. */
export async function solveOnThreads(file: string, flags: SolveFlags): Promise<void> {
  const links = Array.from({ length: flags.threads ?? 1 }, newLink);
  const cancel = (): void => links.forEach(cancelSearch);
  const channels = links.slice(1).map(() => new MessageChannel());
  const portLists = [channels.map(({ port1 }) => port1), ...channels.map(({ port2 }) => [port2])];
  const shared = { file, flags, links, pulse: startPulse().pulse };
  let startedAt: number | undefined;
  const status = new StatusLine(() =>
    startedAt && links.some(isSearching) ? progressText(links, (performance.now() - startedAt) / 1000) : null,
  );
  let onSearching = (): void => {};
  const searching = new Promise<void>((resolve) => {
    onSearching = resolve;
  });
  const [leader, ...followers] = portLists.map((ports, index) =>
    runThread({ ...shared, index, ports }, status, onSearching),
  );
  const exited = Promise.all([leader.finally(cancel), ...followers]).finally(() => status.stop());
  // Until then there is nothing to keep, and a signal ends the process as usual.
  await Promise.race([searching, exited]);
  startedAt = performance.now();
  process.exitCode = await interruptibly(async (signal) => {
    signal.addEventListener("abort", cancel);
    const [code] = await exited;
    return code || (signal.reason ?? 0);
  });
}
