// The core in 32-bit floats, four slots to a vector. Profits are scaled and rounded to whole numbers small enough
// for their sums to be exact. The rounding only steers the walk: what it finds is valued on the instance itself.

import { Region, reserve, unreserved } from "@bafsa/wasm/assembly";
import { powerOfTwoBelow } from "../instance";
import { hasConflicts, hasRules, leastItems } from "../rules/rules";
import { chosenCount, excess } from "../solution";
import { coreSize, isSlotChosen, MAX_CORE, slotPairs, slotProfits, slotSizes, slotWeights, stride } from "./core";
import { chosenRivals, gatherConflicts, markConflicts } from "./slot-rules";

/** The highest gain, in lane units: 2^22. A 32-bit float holds every whole number up to four times that. */
export const GAIN_LIMIT: f64 = 4194304;
/** What a conflict counts as, and the least that any profit does. */
const FORBIDDEN = f32(-2 * GAIN_LIMIT);

/** Lane units for one unit of profit: a power of two. */
export let scale: f64 = 1;
/** The walk's value, less that of its start, and its weight above the capacity. */
export let walkValue: f64 = 0;
export let walkExcess: f64 = 0;
/** The number of items in the walk's state, and of pairs of chosen slots that conflict. */
export let walkCount = 0;
export let walkClashes = 0;
export let laneGains = unreserved<f32>();
export let laneWeights = unreserved<f32>();
/** What a flip does: 1 adds the slot, -1 drops it, and 0 marks the padding. */
export let signs = unreserved<f32>();
/** The lowest pair profit of each slot's row. */
export let lowestPairs = unreserved<f32>();
let lanePairs = unreserved<f32>();

export function reserveLanes(): void {
  laneGains = reserve<f32>(MAX_CORE);
  laneWeights = reserve<f32>(MAX_CORE);
  signs = reserve<f32>(MAX_CORE);
  lowestPairs = reserve<f32>(MAX_CORE);
  lanePairs = reserve<f32>(MAX_CORE * MAX_CORE);
}

export function pairsOf(slot: i32): Region<f32> {
  return lanePairs.from(slot * stride);
}

export function highestLane(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

/** The highest gain that any slot can have. */
function highestGain(): f64 {
  let highest: f64 = 1e-290;
  for (let slot = 0; slot < coreSize; slot++) {
    const row = slotPairs.from(slot * stride);
    let sums = f64x2.splat(0);
    for (let k = 0; k < stride; k += 2) sums = f64x2.add(sums, f64x2.pmax(row.vector(k), f64x2.splat(0)));
    highest = max(highest, max(0, slotProfits[slot]) + f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  }
  return highest;
}

/** The most that a chosen slot loses. A least number of items can make a loss the best that there is. */
function highestLoss(): f64 {
  let highest: f64 = 0;
  for (let slot = 0; slot < coreSize; slot++) {
    if (!isSlotChosen(slot)) continue;
    let loss = -min(0, slotProfits[slot]);
    for (let k = 0; k < coreSize; k++) if (isSlotChosen(k)) loss -= min(0, slotPairs[slot * stride + k]);
    highest = max(highest, loss);
  }
  return highest;
}

/** A loss beyond any gain is as good as forbidden, so it is cut short, and cannot crowd out the small profits. */
function rounded(profits: v128): v128 {
  const scaled = f32x4.demote_f64x2_zero(f64x2.mul(profits, f64x2.splat(scale)));
  return f32x4.nearest(f32x4.pmax(scaled, f32x4.splat(FORBIDDEN)));
}

/** Two slots at a time, since a vector holds two 64-bit profits. */
function loadRow(slot: i32): void {
  const source = slotPairs.from(slot * stride);
  const row = pairsOf(slot);
  let negated = f32x4.splat(0);
  for (let k = 0; k < stride; k += 2) {
    const pairs = rounded(source.vector(k));
    v128.store64_lane(row.at(k), pairs, 0);
    negated = f32x4.pmax(negated, f32x4.neg(pairs));
  }
  lowestPairs[slot] = markConflicts(slot, row, FORBIDDEN) ? FORBIDDEN : -highestLane(negated);
}

/** It runs on into the padding, whose pair profits are zero. */
export function flipSlot(slot: i32): void {
  const sign = signs[slot];
  const row = pairsOf(slot);
  const factors = f32x4.splat(sign);
  const gains = laneGains;
  walkValue += sign * gains[slot];
  walkExcess += sign * slotWeights[slot];
  signs[slot] = -sign;
  for (let k = 0, end = stride; k < end; k += 4) {
    gains.setVector(k, f32x4.add(gains.vector(k), f32x4.mul(factors, row.vector(k))));
  }
  if (!hasRules) return;
  walkCount += i32(sign * slotSizes[slot]);
  walkClashes += i32(sign) * chosenRivals(slot, signs);
}

/** Copies the core into the lanes, and starts the walk at the solution as it stands. */
export function loadLanes(): void {
  const reach = highestGain() + (leastItems > 0 ? 2 * highestLoss() : 0);
  scale = powerOfTwoBelow(GAIN_LIMIT / reach);
  if (hasConflicts) gatherConflicts();
  for (let slot = 0; slot < stride; slot++) {
    laneGains[slot] = f32x4.extract_lane(rounded(f64x2.splat(slotProfits[slot])), 0);
    laneWeights[slot] = f32(slotWeights[slot]);
    signs[slot] = slot < coreSize ? 1 : 0;
  }
  for (let slot = 0; slot < coreSize; slot++) loadRow(slot);
  for (let slot = 0; slot < coreSize; slot++) if (isSlotChosen(slot)) flipSlot(slot);
  walkValue = 0;
  walkExcess = excess;
  walkCount = chosenCount;
  walkClashes = 0;
}
