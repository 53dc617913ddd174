// Dropping and adding by gain per weight. Each round moves a share of the items still to move, so that the number
// of rounds is logarithmic, and the last rounds move one item each.
import { abandoned, drawShare } from "@bafsa/wasm/assembly";
import { itemCount, weights } from "./instance";
import { loads, passes } from "./loads";
import { clearRanking, rank, ranked, rankedCount, sortLowest } from "./ranking";
import { capacity, chooseNothing, chosen, EVERYTHING, excess, flip, gains, restore, save } from "./solution";

const ROUND_SHARE: f64 = 1.0 / 12;
/** Stands for a zero weight in a ratio. Other weights are at least 1. */
const TINY_WEIGHT: f64 = 1e-9;

/** How much of an item's load counts beside its gain. Zero except in `peelByLoads`. */
let loadShare: f64 = 0;
let hasEverything = false;

export function ratioOf(item: i32): f64 {
  return gains[item] / (weights[item] + TINY_WEIGHT);
}

function noisyRatioOf(item: i32, noise: f64): f64 {
  const ratio = (gains[item] + loadShare * loads[item]) / (weights[item] + TINY_WEIGHT);
  return noise > 0 ? ratio * (1 + noise * drawShare()) : ratio;
}

/** How many of the ranked items, whose total weight is given, weigh about `wanted`. */
function itemsWeighing(wanted: f64, total: f64): f64 {
  return min(1, wanted / (total + TINY_WEIGHT)) * rankedCount;
}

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

function peelRound(noise: f64): bool {
  let harmful = 0;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (!chosen[item]) continue;
    if (gains[item] < 0) harmful++;
    if (gains[item] < 0 || (excess > 0 && weights[item] > 0)) rank(item, noisyRatioOf(item, noise));
  }
  const count = sortLowest(1 + i32(ROUND_SHARE * max<f64>(harmful, itemsWeighing(excess, capacity + excess))));
  for (let k = 0; k < count; k++) if (excess > 0 || gains[ranked[k]] < 0) flip(ranked[k]);
  return count > 0;
}

/** Drops the worst items until the rest fit and none has a negative gain. */
export function peel(noise: f64): void {
  while (!abandoned && peelRound(noise));
}

/** Peels with `trust` times each item's mean load added to its gain. */
export function peelByLoads(trust: f64): void {
  loadShare = trust / passes;
  peel(0);
  loadShare = 0;
}

function isWorthAdding(item: i32): bool {
  return excess + weights[item] <= 0 && !chosen[item] && gains[item] > 0;
}

function fillRound(noise: f64): bool {
  let total: f64 = 0;
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (!isWorthAdding(item)) continue;
    rank(item, -noisyRatioOf(item, noise));
    total += weights[item];
  }
  const count = sortLowest(1 + i32(ROUND_SHARE * itemsWeighing(TINY_WEIGHT - excess, total)));
  for (let k = 0; k < count; k++) if (isWorthAdding(ranked[k])) flip(ranked[k]);
  return count > 0;
}

/** Adds the best items until none with a positive gain fits. */
export function fill(noise: f64): void {
  while (!abandoned && fillRound(noise));
}
