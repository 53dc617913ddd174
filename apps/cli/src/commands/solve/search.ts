import { type SearchOrder, type Solved, searchOnce, searchWithProgram } from "@bafsa/campaign/run/solve";
import { findAlgorithm } from "@bafsa/campaign/spec/configurations";
import { type AlgorithmTable, isProgram } from "@bafsa/solvers";
import type { Search } from "./protocol.ts";

/** The thread's link to the one that watches it, and to the others that search. */
export interface Watcher extends Pick<SearchOrder, "pulse"> {
  cancelled(): boolean;
  cancelAll(): void;
  onSearch(active: boolean, timeLimit: number | null): void;
  log(text: string): void;
}

/** Makes this thread's search. */
export async function searchHere(search: Search, table: AlgorithmTable, watcher: Watcher): Promise<Solved> {
  const { algorithm, timeLimit } = search.configuration;
  const { cancelled, pulse, log } = watcher;
  const order = { ...search, cancelled, pulse, onSearch: (active: boolean) => watcher.onSearch(active, timeLimit) };
  const chosen = findAlgorithm(algorithm, table);
  return isProgram(chosen) ? searchWithProgram(order, chosen, log) : searchOnce(order, chosen);
}
