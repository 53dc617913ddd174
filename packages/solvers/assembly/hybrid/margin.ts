// The price of a unit of weight, and what flipping an item costs at that price.

import { ratioOf } from "./greedy";
import { itemCount, weights } from "./instance";
import { clearRanking, keys, rank, ranked, sortLowest } from "./ranking";
import { capacity, chosen, excess, flip, gains } from "./solution";

/** The price is read a few items in from the margin, because the very first is often an outlier. */
const MARGINAL_RANK = 3;

export let price: f64 = 0;

export function isMovable(item: i32, side: bool): bool {
  return chosen[item] === side && weights[item] <= capacity;
}

function marginalRatio(side: bool): f64 {
  const sign: f64 = side ? 1 : -1;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (isMovable(item, side) && weights[item] > 0) rank(item, sign * ratioOf(item));
  }
  const count = sortLowest(MARGINAL_RANK);
  return count > 0 ? max(0, sign * keys[count - 1]) : 0;
}

function everyCandidateFits(): bool {
  for (let item = 0; item < itemCount; item++) if (isMovable(item, false) && excess + weights[item] > 0) return false;
  return true;
}

export function updatePrice(): void {
  price = everyCandidateFits() ? 0 : (marginalRatio(true) + marginalRatio(false)) / 2;
}

/** What flipping the item alone loses, with its weight bought or sold at the price. */
export function flipCost(item: i32): f64 {
  const surplus = gains[item] - price * weights[item];
  return chosen[item] ? surplus : -surplus;
}

/** Flips the item on one side that is cheapest to flip, whether or not the result fits. */
export function flipCheapest(side: bool): void {
  clearRanking();
  for (let item = 0; item < itemCount; item++) if (isMovable(item, side)) rank(item, flipCost(item));
  if (sortLowest(1) > 0) flip(ranked[0]);
}
