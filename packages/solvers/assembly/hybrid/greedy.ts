// Dropping and adding by gain per weight. Each round moves a share of the items still to move, so that the number
// of rounds is logarithmic, and the last rounds move one item each.
import { abandoned, drawShare } from "@bafsa/wasm/assembly";
import { itemCount, weights } from "./instance";
import { loads, passes } from "./loads";
import { itemPrice, price } from "./margin";
import { clearRanking, rank, ranked, rankedCount, sortLowest } from "./ranking";
import { leastItems, mostItems } from "./rules/rules";
import {
  blockers,
  capacity,
  chooseNothing,
  chosen,
  chosenCount,
  clashes,
  EVERYTHING,
  excess,
  flip,
  gains,
  restore,
  save,
} from "./solution";

/** The share of the items still to move that one round moves. */
export const ROUND_SHARE: f64 = 1.0 / 12;
/** Stands for a zero weight in a ratio. Other weights are at least 1. */
const TINY_WEIGHT: f64 = 1e-9;

/** How much of an item's load counts beside its gain. Zero except in `peelByLoads`. */
let loadShare: f64 = 0;
/** Under a limit on the number of items, each item takes a place too. This is what a place counts for, as a weight. */
let placeWeight: f64 = TINY_WEIGHT;
let hasEverything = false;

export function ratioOf(item: i32): f64 {
  return gains[item] / (weights[item] + TINY_WEIGHT);
}

function noisyRatioOf(item: i32, noise: f64): f64 {
  const ratio = (gains[item] + loadShare * loads[item]) / (weights[item] + placeWeight);
  return noise > 0 ? ratio * (1 + noise * drawShare()) : ratio;
}

/** How many of the ranked items, whose total weight is given, weigh about `wanted`. */
function itemsWeighing(wanted: f64, total: f64): f64 {
  return min(1, wanted / (total + TINY_WEIGHT)) * rankedCount;
}

/** Chooses every item that fits on its own. That takes a pass over all pairs, so the result is saved. */
export function chooseEverything(): void {
  if (hasEverything) {
    restore(EVERYTHING);
    return;
  }
  chooseNothing();
  for (let item = 0; item < itemCount && !abandoned; item++) if (weights[item] <= capacity) flip(item);
  save(EVERYTHING);
  hasEverything = true;
}

export function forgetEverything(): void {
  hasEverything = false;
}

/** Weighs a place so that `places` of them count as much as `weight`, and not at all if there are none. */
function weighPlaces(places: i32, weight: f64): void {
  placeWeight = TINY_WEIGHT + (places > 0 ? weight / places : 0);
}

function isWorthDropping(item: i32): bool {
  return chosenCount > leastItems && (gains[item] < 0 || excess > 0 || chosenCount > mostItems);
}

/** False if there was nothing to drop. */
function peelRound(noise: f64): bool {
  if (chosenCount <= leastItems && leastItems > 0) return false;
  const extra = chosenCount - mostItems;
  // Weight and places count by the share of each that is still to go. Once the items fit, places count far more.
  const weight = capacity + excess + 1;
  weighPlaces(extra > 0 ? chosenCount : 0, (weight * extra) / chosenCount / max(excess / weight, 1e-6));
  // Once a walk has priced both, the prices know better.
  if (extra > 0 && itemPrice > 0) placeWeight = itemPrice / max(price, itemPrice / weight / 1e6);
  let harmful = 0;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (!chosen[item]) continue;
    if (gains[item] < 0) harmful++;
    if (gains[item] < 0 || (excess > 0 && weights[item] > 0) || extra > 0) rank(item, noisyRatioOf(item, noise));
  }
  const count = sortLowest(
    1 + i32(ROUND_SHARE * max<f64>(max(harmful, extra), itemsWeighing(excess, capacity + excess))),
  );
  for (let k = 0; k < count; k++) if (isWorthDropping(ranked[k])) flip(ranked[k]);
  return count > 0;
}

/** Drops the worst items until the rest fit, are few enough and have no negative gain, or only the least number is left. */
export function peel(noise: f64): void {
  while (!abandoned && peelRound(noise));
}

/** Drops the items that gain least for each conflict that they break, until none is broken. */
export function dropClashes(noise: f64): void {
  weighPlaces(mostItems < itemCount ? mostItems : 0, capacity + 1);
  while (!abandoned && clashes > 0) {
    clearRanking();
    for (let item = 0; item < itemCount; item++) {
      if (chosen[item] && blockers[item] > 0) rank(item, noisyRatioOf(item, noise) / blockers[item]);
    }
    const count = sortLowest(1 + i32(ROUND_SHARE * rankedCount));
    for (let k = 0; k < count; k++) if (blockers[ranked[k]] > 0) flip(ranked[k]);
  }
}

/** Peels with `trust` times each item's mean load added to its gain. */
export function peelByLoads(trust: f64): void {
  loadShare = trust / passes;
  peel(0);
  loadShare = 0;
}

function isWorthAdding(item: i32): bool {
  return excess + weights[item] <= 0 && !chosen[item] && gains[item] > 0 && blockers[item] === 0;
}

/** False if there was nothing to add. It takes no more items than there are places, so the count needs no check. */
function fillRound(noise: f64): bool {
  const places = mostItems - chosenCount;
  if (places <= 0 && mostItems < itemCount) return false;
  weighPlaces(mostItems < itemCount ? places : 0, 1 - excess);
  let total: f64 = 0;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (!isWorthAdding(item)) continue;
    rank(item, -noisyRatioOf(item, noise));
    total += weights[item];
  }
  const count = sortLowest(1 + i32(ROUND_SHARE * min<f64>(places, itemsWeighing(TINY_WEIGHT - excess, total))));
  for (let k = 0; k < count; k++) if (isWorthAdding(ranked[k])) flip(ranked[k]);
  return count > 0;
}

/** Adds the best items until none with a positive gain fits and keeps the rules. */
export function fill(noise: f64): void {
  while (!abandoned && fillRound(noise));
}
