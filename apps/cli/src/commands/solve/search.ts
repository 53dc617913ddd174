import { type SearchOrder, type Solved, searchOnce, searchWithProgram } from "@bafsa/campaign/run/solve";
import { findAlgorithm } from "@bafsa/campaign/spec/configurations";
import type { Reporter } from "@bafsa/library/solving/link";
import { type AlgorithmTable, isProgram } from "@bafsa/solvers";
import type { Search } from "./protocol.ts";

/** The thread's link to the one that watches it, and to the others that search. */
export interface Watcher extends Reporter, Pick<SearchOrder, "pulse"> {
  cancelAll(): void;
  log(text: string): void;
}

/** Makes this thread's search. */
export async function searchHere(search: Search, table: AlgorithmTable, watcher: Watcher): Promise<Solved> {
  const { algorithm, timeLimit } = search.configuration;
  const { cancelled, onProgress, pulse, log } = watcher;
  const order = {
    ...search,
    cancelled,
    onProgress,
    pulse,
    onSearch: (active: boolean) => watcher.onSearch(active, timeLimit),
  };
  const chosen = findAlgorithm(algorithm, table);
  return isProgram(chosen) ? searchWithProgram(order, chosen, log) : searchOnce(order, chosen);
}
