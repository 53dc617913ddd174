// The price of a unit of weight, and what flipping an item costs at that price.

import { reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { ratioOf } from "./greedy";
import { itemCount, weights } from "./instance";
import { clearRanking, keys, rank, ranked, sortLowest } from "./ranking";
import { itemPriceAt, weightPriceAtCount } from "./rules/prices";
import { hasCounts, leastItems, miscount, mostItems, rivalStarts, rivals } from "./rules/rules";
import { blockers, capacity, chosen, chosenCount, excess, flip, gains } from "./solution";

/** The price is read a few items in from the margin, because the very first is often an outlier. */
const MARGINAL_RANK = 3;
/** The price of weight under a count is dear to find and slow to change, so it serves this many updates. */
const PRICE_LIFE = 8;

/** What a unit of weight is worth at the margin of the solution. Zero if every unchosen item still fits. */
export let price: f64 = 0;
/** The price of an item: above zero if the most items binds, below if the least does, and otherwise zero. */
export let itemPrice: f64 = 0;
/** Each item's weight, with what its place is worth in weight when the most items binds. */
export let bulks = unreserved<f64>();
let pricedBulks = unreserved<f64>();
let priceAtCount: f64 = 0;
let updatesLeft = 0;

export function reserveMargin(items: i32): void {
  pricedBulks = reserve<f64>(hasCounts ? items : 0);
}

/** Whether the item is chosen (`side` true) or unchosen (false), and fits on its own. */
export function isMovable(item: i32, side: bool): bool {
  return chosen[item] === side && weights[item] <= capacity;
}

/** The gain per weight near the worst chosen item, or near the best unchosen one. Not negative. */
function marginalRatio(side: bool): f64 {
  const sign: f64 = side ? 1 : -1;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (isMovable(item, side) && weights[item] > 0 && blockers[item] === 0) rank(item, sign * ratioOf(item));
  }
  const count = sortLowest(MARGINAL_RANK);
  return count > 0 ? max(0, sign * keys[count - 1]) : 0;
}

function everyCandidateFits(): bool {
  for (let item = 0; item < itemCount; item++) {
    if (isMovable(item, false) && excess + weights[item] > 0 && blockers[item] === 0) return false;
  }
  return true;
}

export function forgetPrices(): void {
  updatesLeft = 0;
  itemPrice = 0;
  bulks = weights;
}

/** Zero unless the number of items is at a limit, and the solution would gain by passing it. */
function bindingItemPrice(): f64 {
  if (chosenCount === 0 || (chosenCount > leastItems && chosenCount < mostItems)) return 0;
  if (updatesLeft-- === 0) {
    priceAtCount = weightPriceAtCount();
    updatesLeft = PRICE_LIFE - 1;
  }
  const found = itemPriceAt(priceAtCount);
  return chosenCount === (found > 0 ? mostItems : leastItems) ? found : 0;
}

export function updatePrice(): void {
  itemPrice = hasCounts ? bindingItemPrice() : 0;
  if (itemPrice !== 0) price = priceAtCount;
  else price = everyCandidateFits() ? 0 : (marginalRatio(true) + marginalRatio(false)) / 2;
  bulks = itemPrice > 0 ? pricedBulks : weights;
  if (itemPrice <= 0) return;
  for (let item = 0; item < itemCount; item++) bulks[item] = price > 0 ? weights[item] + itemPrice / price : 1;
}

/** What flipping the item alone loses, with its weight and its place bought or sold at their prices. */
export function flipCost(item: i32): f64 {
  const surplus = gains[item] - price * weights[item] - itemPrice;
  return chosen[item] ? surplus : -surplus;
}

/** What flipping the item loses, with the chosen rivals that must make way for it. */
export function displacingCost(item: i32): f64 {
  let cost = flipCost(item);
  if (blockers[item] === 0) return cost;
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) if (chosen[rivals[k]]) cost += flipCost(rivals[k]);
  spend(rivalStarts[item + 1] - rivalStarts[item]);
  return cost;
}

/** Flips the item on one side that is cheapest to flip, whether or not the result fits, if the rules allow. */
export function flipCheapest(side: bool): void {
  if (miscount(chosenCount + (side ? -1 : 1)) > 0) return;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (isMovable(item, side) && blockers[item] === 0) rank(item, flipCost(item));
  }
  if (sortLowest(1) > 0) flip(ranked[0]);
}
