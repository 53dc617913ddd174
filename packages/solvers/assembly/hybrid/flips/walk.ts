// A tabu search on the core, by flips and swaps, that is free to cross the capacity. Weight above the capacity is
// charged more than the price, and unused capacity is credited less. The price rises while the walk
// is above and falls while it is below, so the walk keeps crossing. Each item too many or too few pays a toll,
// which rises and falls in the same way. A conflict is a pair whose loss no gain makes up for.

import { drawBelow, reserve, spend, unreserved, work } from "@bafsa/wasm/assembly";
import { hasCounts, hasRules, miscount } from "../rules/rules";
import { countEvaluation } from "../solution";
import { applyCore, coreSize, MAX_CORE, slotSizes, slotWeights, stride } from "./core";
import {
  flipSlot,
  GAIN_LIMIT,
  highestLane,
  laneGains,
  laneWeights,
  loadLanes,
  lowestPairs,
  pairsOf,
  reserveLanes,
  scale,
  signs,
  walkClashes,
  walkCount,
  walkExcess,
  walkValue,
} from "./lanes";
import { chosenRivals, miscounts } from "./slot-rules";

/** The score of a move that is not allowed. It is finite, because `tagged` would turn an infinity into NaN. */
const BARRED: f32 = -1e36;
const NONE = -1;
const KICK_TENURE = 100;
/** The change in price at each step, as a share of the spread. */
const PRICE_DRIFT: f32 = 0.05;

/** The first step at which each slot may flip again. */
let freeAt = unreserved<i32>();
/** For this step: each slot's gain if it may be added, and its surplus over the price if it may be dropped. */
let addable = unreserved<f32>();
let droppable = unreserved<f32>();
/** The best feasible state seen, other than the start. */
let recordSigns = unreserved<f32>();
let recordValue: f64 = 0;

let step = 0;
/** In lane units: the price of a unit of weight, what a unit above the capacity pays, and what an unused one earns. */
let price: f32 = 0;
let charge: f32 = 0;
let credit: f32 = 0;
/** What each item too many or too few pays. */
let toll: f32 = 0;
let firstToll: f64 = 0;
let leastToll: f64 = 0;
let tollDrift: f32 = 0;
/** The best move of this step: a flip of `moveSlot`, with a drop of `movePartner` if it is a swap. */
let moveScore: f32 = 0;
let moveSlot = NONE;
let movePartner = NONE;
/** The most that adding any free slot gains over the price of its weight. */
let highestAddSurplus: f32 = 0;

export function reserveWalk(): void {
  reserveLanes();
  freeAt = reserve<i32>(MAX_CORE);
  addable = reserve<f32>(MAX_CORE);
  droppable = reserve<f32>(MAX_CORE);
  recordSigns = reserve<f32>(MAX_CORE);
}

/** Whether the state one flip away, or this one for NONE, keeps the counts and conflicts. */
function keepsRules(slot: i32): bool {
  if (slot === NONE) return miscount(walkCount) === 0 && walkClashes === 0;
  const sign = i32(signs[slot]);
  return (
    miscount(walkCount + sign * i32(slotSizes[slot])) === 0 && walkClashes + sign * chosenRivals(slot, signs) === 0
  );
}

/**
 * Records the state one flip away, or this one for NONE, if it is feasible and the best so far. One that is worth just
 * as much as the start is taken for the start.
 */
function offer(slot: i32): void {
  const value = slot === NONE ? walkValue : walkValue + signs[slot] * laneGains[slot];
  const excess = slot === NONE ? walkExcess : walkExcess + signs[slot] * slotWeights[slot];
  if (excess > 0 || value <= recordValue || value === 0 || (hasRules && !keepsRules(slot))) return;
  recordValue = value;
  recordSigns.copy(signs, stride);
  if (slot !== NONE) recordSigns[slot] = -signs[slot];
}

/** Each score carries its slot in its last 8 bits, so that one maximum finds both. Only near ties are ranked wrongly. */
function tagged(scores: v128, slots: v128): v128 {
  return v128.or(v128.and(scores, i32x4.splat(-MAX_CORE)), slots);
}

function consider(taggedScores: v128, partner: i32): void {
  const highest = highestLane(taggedScores);
  if (highest <= moveScore) return;
  moveScore = highest;
  moveSlot = reinterpret<i32>(highest) & (MAX_CORE - 1);
  movePartner = partner;
}

/**
 * The scans take a type as a flag: `i32` with counts, and `bool` without. The compiler then makes two copies of each,
 * and one has no trace of counts.
 */
function isCounted<Counted>(): bool {
  return sizeof<Counted>() > 1;
}

/** Finds the best flip that is not tabu, and records any flip, tabu or not, that beats the record. */
function scanFlips<Counted>(): void {
  const zero = f32x4.splat(0);
  const barred = f32x4.splat(BARRED);
  const excess = f32x4.splat(f32(walkExcess));
  const needed = f32x4.splat(f32(recordValue - walkValue));
  const charges = f32x4.splat(charge);
  const credits = f32x4.splat(credit);
  const steps = i32x4.splat(step);
  const counts = f32x4.splat(f32(walkCount));
  const tolls = f32x4.splat(toll);
  let slots = i32x4(0, 1, 2, 3);
  let best = barred;
  let records = zero;
  for (let k = 0, end = stride; k < end; k += 4) {
    const sign = signs.vector(k);
    const change = f32x4.mul(sign, laneGains.vector(k));
    const after = f32x4.add(excess, f32x4.mul(sign, laneWeights.vector(k)));
    let score = f32x4.sub(change, f32x4.pmax(f32x4.mul(charges, after), f32x4.mul(credits, after)));
    let feasible = f32x4.le(after, zero);
    if (isCounted<Counted>()) {
      const missed = miscounts(f32x4.add(counts, f32x4.mul(sign, slotSizes.vector(k))));
      score = f32x4.sub(score, f32x4.mul(tolls, missed));
      feasible = v128.and(feasible, f32x4.eq(missed, zero));
    }
    const tabu = i32x4.gt_s(freeAt.vector(k), steps);
    best = f32x4.pmax(best, tagged(v128.bitselect(barred, score, tabu), slots));
    records = v128.or(records, v128.and(feasible, f32x4.gt(change, needed)));
    slots = i32x4.add(slots, i32x4.splat(4));
  }
  consider(best, NONE);
  spend(stride + 40);
  if (v128.any_true(records)) for (let slot = 0; slot < coreSize; slot++) offer(slot);
}

/** Fills `addable` and `droppable`. */
function listSwappable<Counted>(): void {
  const barred = f32x4.splat(BARRED);
  const prices = f32x4.splat(price);
  const steps = i32x4.splat(step);
  let highest = barred;
  for (let k = 0, end = stride; k < end; k += 4) {
    const gain = laneGains.vector(k);
    const cost = f32x4.mul(prices, laneWeights.vector(k));
    const free = i32x4.le_s(freeAt.vector(k), steps);
    const isChosen = i32x4.shr_s(signs.vector(k), 31);
    const added = v128.bitselect(gain, barred, v128.andnot(free, isChosen));
    const dropped = f32x4.sub(f32x4.sub(cost, gain), lowestPairs.vector(k));
    addable.setVector(k, added);
    droppable.setVector(k, v128.bitselect(dropped, barred, v128.and(free, isChosen)));
    highest = f32x4.pmax(highest, f32x4.sub(added, cost));
  }
  highestAddSurplus = highestLane(highest) - (isCounted<Counted>() ? toll * f32(miscount(walkCount)) : 0);
  spend(stride);
}

/** Finds the best slot to add in place of `dropped`. */
function scanSwapsOf<Counted>(dropped: i32): void {
  const row = pairsOf(dropped);
  const gains = addable;
  const weights = laneWeights;
  const excess = f32x4.splat(f32(walkExcess - slotWeights[dropped]));
  const loss = f32x4.splat(laneGains[dropped]);
  const charges = f32x4.splat(charge);
  const credits = f32x4.splat(credit);
  const counts = f32x4.splat(f32(walkCount) - slotSizes[dropped]);
  const tolls = f32x4.splat(toll);
  let slots = i32x4(0, 1, 2, 3);
  let best = f32x4.splat(BARRED);
  for (let k = 0, end = stride; k < end; k += 4) {
    const change = f32x4.sub(f32x4.sub(gains.vector(k), row.vector(k)), loss);
    const after = f32x4.add(excess, weights.vector(k));
    let score = f32x4.sub(change, f32x4.pmax(f32x4.mul(charges, after), f32x4.mul(credits, after)));
    if (isCounted<Counted>())
      score = f32x4.sub(score, f32x4.mul(tolls, miscounts(f32x4.add(counts, slotSizes.vector(k)))));
    best = f32x4.pmax(best, tagged(score, slots));
    slots = i32x4.add(slots, i32x4.splat(4));
  }
  consider(best, dropped);
  spend(stride / 2 + 10);
}

/** No swap of single items scores more than it would at the plain price, which rules out most rows unseen. */
function scanSwaps<Counted>(): void {
  listSwappable<Counted>();
  const rest = highestAddSurplus - price * f32(walkExcess);
  for (let slot = 0; slot < coreSize; slot++) if (droppable[slot] + rest > moveScore) scanSwapsOf<Counted>(slot);
}

function scan<Counted>(swaps: bool): void {
  scanFlips<Counted>();
  if (swaps) scanSwaps<Counted>();
}

function move(slot: i32, tenure: i32): void {
  flipSlot(slot);
  freeAt[slot] = step + 2 + drawBelow(tenure);
}

function setPrice(next: f32, spread: f32): void {
  price = min<f32>(max<f32>(next, 1e-12), 1e12);
  charge = price * (1 + spread);
  credit = price / (1 + spread);
}

/** The next walk's toll, in units of profit: where it starts, the least that it falls to, and its change at each step. */
export function setToll(first: f64, lowest: f64, drift: f32): void {
  firstToll = first;
  leastToll = lowest;
  tollDrift = drift;
}

function moveToll(next: f64): void {
  toll = f32(min(max(next, max(1, leastToll * scale)), GAIN_LIMIT));
}

function start(kicks: i32): void {
  loadLanes();
  moveToll(firstToll * scale);
  step = 0;
  recordValue = -Infinity;
  // The padding is tabu for good, so no scan has to leave it out.
  for (let slot = 0; slot < stride; slot++) freeAt[slot] = slot < coreSize ? 0 : i32.MAX_VALUE;
  for (let kick = 0; kick < kicks; kick++) move(drawBelow(coreSize), KICK_TENURE);
}

/**
 * Flips `kicks` random slots, walks until `stallLimit` work has passed without an improvement, and moves the solution
 * to the record, if any. A wide `spread` holds the walk to the capacity, and a narrow one lets it roam.
 */
export function walk(startPrice: f64, spread: f32, tenure: i32, swaps: bool, kicks: i32, stallLimit: i32): void {
  start(kicks);
  setPrice(f32(startPrice * scale), spread);
  const drift: f32 = 1 + spread * PRICE_DRIFT;
  let improvedTo: f64 = 0;
  for (let end = work + stallLimit; work < end; step++) {
    moveScore = BARRED / 2;
    moveSlot = NONE;
    if (hasCounts) scan<i32>(swaps);
    else scan<bool>(swaps);
    if (moveSlot === NONE) continue;
    move(moveSlot, tenure);
    if (movePartner !== NONE) move(movePartner, tenure);
    countEvaluation();
    offer(NONE);
    setPrice(walkExcess > 0 ? price * drift : price / drift, spread);
    if (hasCounts) moveToll(miscount(walkCount) > 0 ? toll * tollDrift : toll / tollDrift);
    if (recordValue <= improvedTo) continue;
    improvedTo = recordValue;
    end = work + stallLimit;
  }
  if (recordValue > -Infinity) applyCore(recordSigns);
}
