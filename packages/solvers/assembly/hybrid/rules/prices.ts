// The two prices of a solution that stands at its least or most number of items: one for a unit of weight, and one for an item.
// They are the dual values of the linear problem in which each item is worth its present gain.

import { itemCount, weights } from "../instance";
import { clearRanking, keys, rank, ranked, rankedCount, selectLowest } from "../ranking";
import { blockers, capacity, chosen, chosenCount, gains } from "../solution";

/** The price of weight is sought from this factor below the chosen items' gain per weight, to this factor above. */
const LOWEST_FACTOR: f64 = 1024;
const HIGHEST_FACTOR: f64 = 64;
const BISECTIONS = 10;

/** Moves the best items at this price to the front of the ranking, as many as are chosen, and returns their weight. */
function selectBest(price: f64): f64 {
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (blockers[item] === 0) rank(item, price * weights[item] - gains[item]);
  }
  selectLowest(chosenCount);
  let weight: f64 = 0;
  for (let k = 0; k < chosenCount; k++) weight += weights[ranked[k]];
  return weight;
}

/** The chosen items' gain per weight, without regard to sign: the scale of prices. Above zero. */
export function priceScale(): f64 {
  let gain: f64 = 0;
  let weight: f64 = 1;
  for (let item = 0; item < itemCount; item++) {
    if (!chosen[item]) continue;
    gain += abs(gains[item]);
    weight += weights[item];
  }
  return (gain > 0 ? gain : 1) / weight;
}

/** The lowest price of weight at which the best items, as many as are chosen, fit. */
export function weightPriceAtCount(): f64 {
  if (selectBest(0) <= capacity) return 0;
  const scale = priceScale();
  let low = scale / LOWEST_FACTOR;
  let high = scale * HIGHEST_FACTOR;
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = sqrt(low) * sqrt(high);
    if (selectBest(middle) <= capacity) high = middle;
    else low = middle;
  }
  return high;
}

/** The surplus over the price of weight that parts the best items, as many as are chosen, from the rest. */
export function itemPriceAt(price: f64): f64 {
  selectBest(price);
  const last = keys[chosenCount - 1];
  let next = chosenCount < rankedCount ? Infinity : last;
  for (let k = chosenCount; k < rankedCount; k++) next = min(next, keys[k]);
  return -(last + next) / 2;
}
