// The solution being changed, and saved copies. The host rounds real profits to a grid, so no sum here drifts.

import { Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { addRow, itemCount, ownProfits, rowLength, weights } from "./instance";
import { hasConflicts, miscount, rivalStarts, rivals } from "./rules/rules";

/** The saved copies: the solution that iterations start from, the best of the run and of the episode, and all items that fit alone. */
export const BASE = 0;
export const BEST = 1;
export const EPISODE_BEST = 2;
export const EVERYTHING = 3;
const COPIES = 4;

export let capacity: f64 = 0;
export let value: f64 = 0;
/** The weight above the capacity: positive when infeasible. */
export let excess: f64 = 0;
export let chosenCount: i32 = 0;
/** The conflicts of which both items are chosen. */
export let clashes: i32 = 0;
/** How many of each item's rivals are chosen. */
export let blockers = unreserved<i32>();
export let chosen = unreserved<bool>();
/** An item's own profit plus its pair profits with the chosen items. */
export let gains = unreserved<f64>();
/** The solutions visited: one for a construction, and one for each move of a walk. */
export let evaluations: f64 = 0;

let savedChosen = unreserved<bool>();
let savedGains = unreserved<f64>();
let savedValues = unreserved<f64>();
let savedExcesses = unreserved<f64>();
let savedCounts = unreserved<i32>();
let savedClashes = unreserved<i32>();
let savedBlockers = unreserved<i32>();

export function reserveSolutions(items: i32): void {
  chosen = reserve<bool>(items);
  gains = reserve<f64>(items);
  savedChosen = reserve<bool>(COPIES * items);
  savedGains = reserve<f64>(COPIES * items);
  savedValues = reserve<f64>(COPIES);
  savedExcesses = reserve<f64>(COPIES);
  blockers = reserve<i32>(items);
  savedCounts = reserve<i32>(COPIES);
  savedClashes = reserve<i32>(COPIES);
  savedBlockers = reserve<i32>(hasConflicts ? COPIES * items : 0);
}

export function setCapacity(scaledCapacity: f64): void {
  capacity = scaledCapacity;
}

export function resetEvaluations(): void {
  evaluations = 0;
}

export function countEvaluation(): void {
  evaluations++;
}

export function chooseNothing(): void {
  chosen.clear(itemCount);
  gains.copy(ownProfits, itemCount);
  value = 0;
  excess = -capacity;
  chosenCount = clashes = 0;
  if (hasConflicts) blockers.clear(itemCount);
}

export function isFeasible(): bool {
  return excess <= 0 && clashes === 0 && miscount(chosenCount) === 0;
}

function tellRivals(item: i32, change: i32): void {
  clashes += change * blockers[item];
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) blockers[rivals[k]] += change;
  spend(rivalStarts[item + 1] - rivalStarts[item]);
}

export function flip(item: i32): void {
  const sign: f64 = chosen[item] ? -1 : 1;
  chosen[item] = !chosen[item];
  value += sign * gains[item];
  excess += sign * weights[item];
  chosenCount += i32(sign);
  if (hasConflicts) tellRivals(item, i32(sign));
  addRow(item, sign, gains);
  spend(rowLength(item) + 8);
}

export function save(copy: i32): void {
  savedChosen.from(copy * itemCount).copy(chosen, itemCount);
  savedGains.from(copy * itemCount).copy(gains, itemCount);
  savedValues[copy] = value;
  savedExcesses[copy] = excess;
  savedCounts[copy] = chosenCount;
  savedClashes[copy] = clashes;
  if (hasConflicts) savedBlockers.from(copy * itemCount).copy(blockers, itemCount);
}

export function restore(copy: i32): void {
  chosen.copy(savedChosen.from(copy * itemCount), itemCount);
  gains.copy(savedGains.from(copy * itemCount), itemCount);
  value = savedValues[copy];
  excess = savedExcesses[copy];
  chosenCount = savedCounts[copy];
  clashes = savedClashes[copy];
  if (hasConflicts) blockers.copy(savedBlockers.from(copy * itemCount), itemCount);
}

/** Makes the empty solution the best, if the rules allow it, and otherwise leaves the run without one. */
export function forgetBest(): void {
  chooseNothing();
  save(BEST);
  if (!isFeasible()) savedValues[BEST] = -Infinity;
}

export function baseValue(): f64 {
  return savedValues[BASE];
}

export function bestValue(): f64 {
  return savedValues[BEST];
}

/** For the host: the address of one byte an item, 1 if the best solution has it. */
export function bestItems(): usize {
  return savedChosen.at(BEST * itemCount);
}

export function savedItems(copy: i32): Region<bool> {
  return savedChosen.from(copy * itemCount);
}
