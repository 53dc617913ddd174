// Several threads search one instance, each with its own seed. They share nothing but the instance and the order to end.
import type { MessagePort } from "node:worker_threads";
import { loadModules } from "@bafsa/campaign/pool/load-modules";
import { decodeInstance, encodeInstance, messageOf, seedOf } from "@bafsa/qkp";
import type { AlgorithmTable } from "@bafsa/solvers";
import type { Ending, Search, SharedSearch } from "./protocol.ts";
import { searchHere, type Watcher } from "./search.ts";
import { endsRace, pickWinner, type Winner } from "./winner.ts";

/** Hashed, so that the races of nearby seeds have no search in common. */
function threadSeeds(seed: number, threads: number): number[] {
  const base = seedOf(`threads:${seed}`);
  return Array.from({ length: threads }, (_, index) => (index === 0 ? seed : (base + index) % 2 ** 48));
}

/** Null if the thread at the other end has gone. */
function nextMessage<Message>(port: MessagePort): Promise<Message | null> {
  return new Promise((resolve) => port.once("message", resolve).once("close", () => resolve(null)));
}

async function runLeg(search: Search, table: AlgorithmTable, watcher: Watcher): Promise<Ending> {
  try {
    const solved = await searchHere(search, table, watcher);
    if (endsRace(solved.outcome)) watcher.cancelAll();
    return solved;
  } catch (error) {
    // A program that is told to end before its first solution fails, and must not spoil the others' results.
    watcher.onSearch(false, null);
    const excused = watcher.cancelled();
    watcher.cancelAll();
    return { error: messageOf(error), excused };
  }
}

/** Searches on this thread and on the one behind each port. */
export async function leadRace(
  search: Search,
  table: AlgorithmTable,
  watcher: Watcher,
  ports: MessagePort[],
): Promise<Winner> {
  const { instance, ...rest } = search;
  const content = encodeInstance(instance);
  const seeds = threadSeeds(search.seed, ports.length + 1);
  const followers = ports.map(async (port, index): Promise<Ending> => {
    port.postMessage({ ...rest, content, seed: seeds[index + 1] } satisfies SharedSearch);
    return (await nextMessage<Ending>(port)) ?? { error: "the thread ended with no result", excused: false };
  });
  return pickWinner(await Promise.all([runLeg(search, table, watcher), ...followers]), seeds);
}

/** Makes the search that the leader sends, if it sends one. */
export async function followRace(leader: MessagePort, modules: string[], watcher: Watcher): Promise<void> {
  const shared = await nextMessage<SharedSearch>(leader);
  if (!shared) return;
  const { content, ...rest } = shared;
  const search = { ...rest, instance: decodeInstance(content) };
  leader.postMessage(await runLeg(search, await loadModules(modules), watcher));
}
