// The kernel of `hybrid` and `greedy`. A run reads top to bottom in hybrid/iteration.ts.

import { reserveExchange } from "./hybrid/exchange/exchange";
import { reserveClusters } from "./hybrid/flips/clusters";
import { reserveCore } from "./hybrid/flips/core";
import { reserveLinks } from "./hybrid/flips/links";
import { reserveSlotRules } from "./hybrid/flips/slot-rules";
import { reserveWalk } from "./hybrid/flips/walk";
import { reserveInstance } from "./hybrid/instance";
import { reserveLoads } from "./hybrid/loads";
import { reserveMargin } from "./hybrid/margin";
import { reservePopulation } from "./hybrid/population";
import { reserveRanking } from "./hybrid/ranking";
import { reserveChains } from "./hybrid/rules/chains";
import { reserveDifferences } from "./hybrid/rules/differences";
import { reserveRepair } from "./hybrid/rules/repair";
import { reserveSeeking } from "./hybrid/rules/seek";
import { reserveSolutions } from "./hybrid/solution";

export { work } from "@bafsa/wasm/assembly";
export { columns, ownProfits, pairProfits, rowStarts, weights } from "./hybrid/instance";
export { begin, construct, iterate } from "./hybrid/iteration";
export { reserveRules, rivalStarts, rivals } from "./hybrid/rules/rules";
export { bestItems, bestValue, evaluations } from "./hybrid/solution";

/** Reserves every region, once, after `reserveRules`. The host then fills those of the instance and its rules. */
export function reserveRegions(items: i32, entries: i32, profitBytes: i32, isSparse: bool): void {
  reserveRanking(items);
  reserveSolutions(items);
  reserveClusters(items);
  reserveCore(items);
  reserveSlotRules();
  reserveWalk();
  reserveLinks(items);
  reserveLoads(items);
  reserveMargin(items);
  reserveExchange(items);
  reservePopulation(items);
  reserveChains(items);
  reserveDifferences(items);
  reserveRepair(items);
  reserveSeeking(items);
  reserveInstance(items, entries, profitBytes, isSparse);
}
