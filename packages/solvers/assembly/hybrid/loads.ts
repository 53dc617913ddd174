// An estimate of the Lagrangian relaxation by repeated peeling (Boob et al.'s Greedy++). Each pass drops every item,
// and adds to its load the gain that it still had. Later passes spare the items with high loads, so the loads even out
// within each group that stands or falls together. A tight cluster then survives peeling, although each of its items
// has a lower gain than those of a large, loose group.

import { abandoned, reserve, unreserved } from "@bafsa/wasm/assembly";
import { itemCount } from "./instance";
import { bulks } from "./margin";
import { clearRanking, rank, ranked, rankedCount, sortLowest } from "./ranking";
import { chosen, flip, gains } from "./solution";

const ROUND_SHARE: f64 = 1.0 / 8;

export let loads = unreserved<f64>();
/** The passes whose gains `loads` sums. */
export let passes = 0;

export function reserveLoads(items: i32): void {
  loads = reserve<f64>(items);
}

export function forgetLoads(): void {
  loads.clear(itemCount);
  passes = 0;
}

/** One pass, which starts from every item and ends with none. */
export function balanceLoads(): void {
  do {
    clearRanking();
    for (let item = 0; item < itemCount; item++) {
      if (chosen[item]) rank(item, (loads[item] + gains[item]) / max(bulks[item], 1e-9));
    }
    for (let k = 0, count = sortLowest(1 + i32(ROUND_SHARE * rankedCount)); k < count; k++) {
      loads[ranked[k]] += gains[ranked[k]];
      flip(ranked[k]);
    }
  } while (rankedCount > 0 && !abandoned);
  passes++;
}
