// Bringing a solution up to the least number of items, and then back within the capacity, at a small loss.

import { abandoned, reserve, unreserved } from "@bafsa/wasm/assembly";
import { ROUND_SHARE } from "../greedy";
import { itemCount, weights } from "../instance";
import { clearRanking, rank, ranked, sortLowest } from "../ranking";
import { blockers, chosen, chosenCount, excess, flip, gains } from "../solution";
import { priceScale } from "./prices";
import { leastItems } from "./rules";

/** The price of weight starts at this share of its scale, and rises by this factor whenever no exchange pays at it. */
const FIRST_PRICE: f64 = 1.0 / 64;
const PRICE_RISE: f64 = 1.15;
const MOST_RISES = 100;

let leaving = unreserved<i32>();

export function reserveRepair(items: i32): void {
  leaving = reserve<i32>(leastItems > 0 ? items : 0);
}

function surplusAt(price: f64, item: i32): f64 {
  return gains[item] - price * weights[item];
}

/** Ranks the chosen items worst first, or those that may be added best first, and returns how many are sorted. */
function rankSide(side: bool, price: f64, wanted: i32): i32 {
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (chosen[item] === side && blockers[item] === 0) rank(item, (side ? 1 : -1) * surplusAt(price, item));
  }
  return sortLowest(wanted);
}

function addRound(): bool {
  const count = rankSide(false, 0, 1 + i32(ROUND_SHARE * (leastItems - chosenCount - 1)));
  for (let k = 0; k < count; k++) if (blockers[ranked[k]] === 0) flip(ranked[k]);
  return count > 0;
}

/** Exchanges the worst items for lighter ones that are better at this price. False if there are none. */
function exchangeRound(price: f64): bool {
  const dropped = rankSide(true, price, 1 + i32(ROUND_SHARE * chosenCount));
  leaving.copy(ranked, dropped);
  const before = excess;
  for (let k = 0, count = rankSide(false, price, dropped); k < count && excess > 0; k++) {
    const item = ranked[k];
    const pays = surplusAt(price, item) > surplusAt(price, leaving[k]);
    if (!pays || weights[item] >= weights[leaving[k]] || blockers[item] > 0) continue;
    flip(leaving[k]);
    flip(item);
  }
  return excess < before;
}

/** Needs a solution that breaks no conflict. It may fall short, as when conflicts bar every addition. */
export function repair(): void {
  while (!abandoned && chosenCount < leastItems && addRound());
  if (chosenCount < leastItems) return;
  let price = FIRST_PRICE * priceScale();
  for (let rises = 0; !abandoned && excess > 0 && rises < MOST_RISES; ) {
    if (exchangeRound(price)) continue;
    price *= PRICE_RISE;
    rises++;
  }
}
