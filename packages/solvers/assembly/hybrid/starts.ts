// Where an episode starts. Each function leaves a feasible solution to which no item can be added with a gain,
// unless there is a least number of items and it finds no way to reach it.

import { abandoned, drawBelow, drawScale } from "@bafsa/wasm/assembly";
import { chooseEverything, dropClashes, fill, peel, peelByLoads } from "./greedy";
import { itemCount, weights } from "./instance";
import { balanceLoads, passes } from "./loads";
import { updatePrice } from "./margin";
import { breed, isPopulationFull } from "./population";
import { repair } from "./rules/repair";
import { hasCounts, leastItems } from "./rules/rules";
import { continueSeeking, isSeeking, startSeeking } from "./rules/seek";
import { capacity, chooseNothing, clashes, flip, isFeasible, value } from "./solution";
import { clustered } from "./traits";

/** Passes that balance the loads: before their first use, before each later one, and in all. */
const FIRST_PASSES = 6;
const LATER_PASSES = 2;
const MOST_PASSES = 40;
/** How many times an item's mean load counts beside its gain, at the first use. */
const FIRST_TRUST = 8;

function seekAndFill(noise: f64): void {
  continueSeeking();
  if (isFeasible()) fill(noise);
}

/** Makes any set of items a start: drops what is too much, fills up, and repairs what is still too little. */
function complete(noise: f64): void {
  peel(noise);
  if (clashes > 0) {
    dropClashes(noise);
    peel(noise);
  }
  if (value < 0 && leastItems === 0) chooseNothing();
  fill(noise);
  if (isFeasible() || abandoned) return;
  repair();
  if (!isFeasible()) startSeeking();
  seekAndFill(noise);
}

/** For a run that has no solution yet. */
export function seekOn(): void {
  if (isSeeking()) seekAndFill(0);
  else startAgain();
}

function drawNoise(): f64 {
  return drawScale(0.05, 2);
}

/** It draws random numbers only if the rules are so tight that it has to seek a feasible solution. */
export function startGreedily(): void {
  chooseEverything();
  complete(0);
}

export function startFromLoads(): void {
  const isFirst = passes === 0;
  if (hasCounts) updatePrice();
  for (let left = isFirst ? FIRST_PASSES : LATER_PASSES; left > 0 && passes < MOST_PASSES; left--) {
    chooseEverything();
    balanceLoads();
  }
  chooseEverything();
  peelByLoads(isFirst ? FIRST_TRUST : drawScale(1, 100));
  complete(0);
}

function chooseFewAtRandom(): void {
  chooseNothing();
  for (let count = 1 + drawBelow(4); count > 0; count--) {
    const item = drawBelow(itemCount);
    if (weights[item] <= capacity) flip(item);
  }
}

/** From two members of the population once it is full, and until then from the loads, all items, or a few. */
export function startAgain(): void {
  if (isPopulationFull()) {
    // Half of a cluster is worth far less than half its value, so a clustered child takes all of both parents.
    breed(clustered ? 100 : 50);
    complete(clustered ? drawNoise() : 0);
    return;
  }
  const origin = drawBelow(3);
  if (origin === 0 && clustered) {
    startFromLoads();
    return;
  }
  if (origin === 1) chooseEverything();
  else chooseFewAtRandom();
  complete(drawNoise());
}
