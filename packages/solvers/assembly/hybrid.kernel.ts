// The kernel of `hybrid` and `greedy`. A run reads top to bottom in hybrid/iteration.ts.

import { reserveExchange } from "./hybrid/exchange/exchange";
import { reserveClusters } from "./hybrid/flips/clusters";
import { reserveCore } from "./hybrid/flips/core";
import { reserveLinks } from "./hybrid/flips/links";
import { reserveWalk } from "./hybrid/flips/walk";
import { reserveInstance } from "./hybrid/instance";
import { reserveLoads } from "./hybrid/loads";
import { reservePopulation } from "./hybrid/population";
import { reserveRanking } from "./hybrid/ranking";
import { reserveSolutions } from "./hybrid/solution";

export { columns, ownProfits, pairProfits, rowStarts, weights } from "./hybrid/instance";
export { begin, construct, iterate } from "./hybrid/iteration";
export { bestItems, bestValue, evaluations } from "./hybrid/solution";

/** Reserves every region, once. The host then fills those of the instance. */
export function reserveRegions(items: i32, entries: i32, profitBytes: i32, isSparse: bool): void {
  reserveRanking(items);
  reserveSolutions(items);
  reserveClusters(items);
  reserveCore(items);
  reserveWalk();
  reserveLinks(items);
  reserveLoads(items);
  reserveExchange(items);
  reservePopulation(items);
  reserveInstance(items, entries, profitBytes, isSparse);
}
