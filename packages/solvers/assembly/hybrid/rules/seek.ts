// A tabu search for any solution at all, when the rules are too tight for `repair`. It ignores profits. Each item is worth
// a prize less its weight, and a step adds the item that gains most when its chosen rivals are dropped for it.

import { abandoned, drawBelow, drawScale, drawShare, reserve, spend, unreserved, work } from "@bafsa/wasm/assembly";
import { itemCount, weights } from "../instance";
import { blockers, chosen, chosenCount, excess, flip, isFeasible } from "../solution";
import { leastItems, rivalStarts, rivals } from "./rules";

const NONE = -1;
/** Steps without coming closer that end a search. */
const PATIENCE = 2000;
/** The most work of one iteration. */
const SEEKING_WORK = 50_000_000;
/** The share of the steps that add a random item. */
const RANDOM_SHARE = 0.005;

/** The first step at which each item may be added again. */
let freeAt = unreserved<i32>();
/** The weight of each item's chosen rivals. */
let rivalWeights = unreserved<f64>();
let step = 0;
let lastStep = 0;
/** The least that any state has lacked, in items, with excess weight counted in heaviest items. */
let closest: f64 = 0;
let heaviest: f64 = 0;
/** How much weights count beside a prize of 1. */
let weightShare: f64 = 0;

export function reserveSeeking(items: i32): void {
  freeAt = reserve<i32>(leastItems > 0 ? items : 0);
  rivalWeights = reserve<f64>(leastItems > 0 ? items : 0);
}

function weighOnRivals(item: i32, weight: f64): void {
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) rivalWeights[rivals[k]] += weight;
}

function drop(item: i32): void {
  flip(item);
  weighOnRivals(item, -weights[item]);
  freeAt[item] = step + 2 + drawBelow(10);
}

function forceIn(item: i32): void {
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) if (chosen[rivals[k]]) drop(rivals[k]);
  flip(item);
  weighOnRivals(item, weights[item]);
}

function heaviestChosen(): i32 {
  let found = NONE;
  for (let item = 0; item < itemCount; item++) {
    if (chosen[item] && (found === NONE || weights[item] > weights[found])) found = item;
  }
  spend(itemCount);
  return found;
}

/** Ties are broken at random. */
function bestAddition(share: f64): i32 {
  let best = NONE;
  let highest = -Infinity;
  let ties = 0;
  for (let item = 0; item < itemCount; item++) {
    if (chosen[item] || freeAt[item] > step) continue;
    const gain = 1 - blockers[item] + share * (rivalWeights[item] - weights[item]);
    if (gain < highest) continue;
    ties = gain > highest ? 1 : ties + 1;
    highest = gain;
    if (ties === 1 || drawBelow(ties) === 0) best = item;
  }
  spend(3 * itemCount);
  return best;
}

/** Needs a solution that breaks no conflict, and a least number of items: without one, the regions here are empty. */
export function startSeeking(): void {
  freeAt.clear(itemCount);
  rivalWeights.clear(itemCount);
  for (let item = 0; item < itemCount; item++) if (chosen[item]) weighOnRivals(item, weights[item]);
  heaviest = 1;
  for (let item = 0; item < itemCount; item++) heaviest = max(heaviest, weights[item]);
  weightShare = drawScale(0.1, 1.5) / heaviest;
  closest = Infinity;
  step = 0;
  lastStep = PATIENCE;
}

/** Whether the search has patience left. */
export function isSeeking(): bool {
  return step < lastStep;
}

/** Goes on until the solution is feasible, patience runs out, or an iteration's work is done. */
export function continueSeeking(): void {
  for (const end = work + SEEKING_WORK; isSeeking() && work < end && !abandoned && !isFeasible(); step++) {
    const item = drawShare() < RANDOM_SHARE ? drawBelow(itemCount) : bestAddition(excess > 0 ? weightShare : 0);
    if (item !== NONE && !chosen[item]) forceIn(item);
    while (chosenCount > leastItems) drop(heaviestChosen());
    const distance = leastItems - chosenCount + max(0, excess) / heaviest;
    if (distance >= closest) continue;
    closest = distance;
    lastStep = step + PATIENCE;
  }
}
