// A tabu search that keeps the number of items: each step adds the best item outside, and then drops the worst inside.
// It suits equal and nearly equal weights, where most items are marginal and a flip alone never fits.
// Unequal weights are held near the capacity by a price, which rises while the walk is above it.

import { below, drawBelow, drawScale, drawShare, randomBits, reserve, unreserved, work } from "@bafsa/wasm/assembly";
import { weights } from "../instance";
import { flipCheapest, price, updatePrice } from "../margin";
import { chosen, countEvaluation, excess, flip } from "../solution";
import { equalWeights } from "../traits";
import { keys, MAX_SLOTS, OUTSIDE, stride, turnKeys } from "./keys";
import {
  chosenSlots,
  forgetSlots,
  meanPair,
  members,
  reserveSlots,
  rowOf,
  scale,
  selectSlots,
  slotCount,
  weightReach,
} from "./slots";

/** In half steps, and a power of two. Tenures are at most 2 √MAX_SLOTS steps, so no slot is tabu for this long. */
const CALENDAR = 512;
const NONE = -1;
/** Steps between two draws of the tenure. A power of two. */
const TENURE_PERIOD = 256;
/** An added item is tabu for this share of a dropped one's time. */
const INSIDE_TENURE_SHARE = 0.6;
/** The shares of the walks that start with random exchanges, that make some in each period, and that first flip an item. */
const KICK_SHARE = 0.5;
const SCRAMBLE_SHARE = 0.7;
const RECOUNT_SHARE = 0.4;
/** The tilt is what the walk adds to the price, in key units for a deviation of 1. */
const MOST_TILT: f64 = 6000;

/** Whether a walk is under way. */
export let exchanging = false;
/** The best feasible state of the walk: its value less the start's, in key units. */
export let record: f64 = 0;
let recordStep = 0;

/** 1 for a slot that is outside and -1 for one inside: the sign of its band, and of its next move. */
let signs = unreserved<i8>();
let recordSigns = unreserved<i8>();
/** The calendar: for each half step, a linked list of the slots that stop being tabu then. */
let firstFreed = unreserved<i32>();
let nextFreed = unreserved<i32>();
/** All zeros: turning the keys by it only negates them. */
let noRow = unreserved<i16>();

/** Counts half steps. In even ones the keys are as they should be and an item is added; in odd ones they are negated. */
let turn = 0;
/** The walk's value less its start's, in key units and with the change of weight charged at the price. */
let surplus: f64 = 0;
let walkExcess: f64 = 0;
let startExcess: f64 = 0;
let middleWeight: f64 = 0;
let nextSlot = 0;
/** The tilt is `drift`, which moves by `driftStep` at each step, plus `stiffness` for each unit of excess weight. */
let drift: f64 = 0;
let driftStep: f64 = 0;
let stiffness: f64 = 0;
/** The walk starts with `kicks` random exchanges, and ends when `patience` steps bring no record. */
let kicks = 0;
let patience = 0;
/**
 * Each period ends with as many random exchanges as the smaller side has slots. A small optimum can hide among items
 * of low gain, as a planted clique does, and only a start that happens to hold some of them finds it.
 */
let scramblePeriod = 0;
let fewerSide = 0;
let longestTenure: f64 = 0;
/** In steps: entry 0 is for an added item, and entry 1 for a dropped one. */
let tenures = unreserved<i32>();

export function reserveExchange(items: i32): void {
  reserveSlots(items);
  signs = reserve<i8>(MAX_SLOTS);
  recordSigns = reserve<i8>(MAX_SLOTS);
  firstFreed = reserve<i32>(CALENDAR);
  nextFreed = reserve<i32>(MAX_SLOTS);
  noRow = reserve<i16>(MAX_SLOTS);
  tenures = reserve<i32>(2);
}

/** 1 if this half step adds an item, and -1 if it drops one. */
function facing(): i32 {
  return 1 - 2 * (turn & 1);
}

/** Tenures stay short enough to leave a free slot on each side. */
function drawTenures(): void {
  const tenure = drawScale(longestTenure / 6, longestTenure);
  tenures[0] = min(i32(tenure * INSIDE_TENURE_SHARE), (chosenSlots - 1) / 2);
  tenures[1] = min(i32(tenure), (slotCount - chosenSlots - 1) / 2);
}

/** The price with this tilt added is not below zero, and the tilt cannot push a score out of its band. */
function limited(tilt: f64): f64 {
  return min(max(tilt, -price * weightReach * scale), MOST_TILT);
}

/** Between the halves of an exchange, the item still to be dropped counts at the middle weight. */
function nextTilt(): i32 {
  if (weightReach === 0) return 0;
  return -facing() * i32(limited(drift + stiffness * (walkExcess - (turn & 1) * middleWeight)));
}

/** Moves a slot, makes it tabu, and returns the best slot to move next. */
function move(slot: i32): i32 {
  const sign = facing();
  const bits = randomBits();
  // The side that moves now always has the band OUTSIDE. Without its band, the slot is tabu.
  const key = keys[slot] - OUTSIDE;
  surplus += key;
  walkExcess += sign * weights[members[slot]];
  signs[slot] = i8(-sign);
  keys[slot] = i16(key);
  const tenure = tenures[turn & 1];
  // From half to one and a half tenures ahead, on a half step of the same parity as this one.
  const day = (turn + 2 + 2 * ((tenure >> 1) + below(bits, tenure + 1))) & (CALENDAR - 1);
  nextFreed[slot] = firstFreed[day];
  firstFreed[day] = slot;
  const today = turn & (CALENDAR - 1);
  // A slot freed now is on the side that moves next, whose band is negative until the keys are turned.
  for (let freed = firstFreed[today]; freed !== NONE; freed = nextFreed[freed]) keys[freed] -= i16(OUTSIDE);
  firstFreed[today] = NONE;
  turn++;
  return turnKeys(rowOf(slot), nextTilt(), u32(bits));
}

/** False for a slot that is tabu or on the wrong side, as when a key has wandered out of its band. */
function mayMove(slot: i32): bool {
  return slot < slotCount && signs[slot] === facing() && keys[slot] > OUTSIDE / 4;
}

/** A slot that may move and is well within its band, or `fallback` if none turns up. */
function randomSlot(fallback: i32): i32 {
  for (let attempt = 0; attempt < 64; attempt++) {
    const slot = drawBelow(slotCount);
    if (mayMove(slot) && keys[slot] > OUTSIDE / 2) return slot;
  }
  return fallback;
}

function meanWeight(): f64 {
  let total: f64 = 0;
  for (let slot = 0; slot < slotCount; slot++) total += weights[members[slot]];
  return total / slotCount;
}

/** No one setting suits every instance, so each walk draws its own from a wide range. */
function drawSettings(): void {
  fewerSide = min(chosenSlots, slotCount - chosenSlots);
  longestTenure = min(sqrt<f64>(slotCount), 0.4 * fewerSide) * drawScale(0.7, 2);
  kicks = drawShare() < KICK_SHARE ? i32(drawScale(1, 20)) : 0;
  scramblePeriod = drawShare() < SCRAMBLE_SHARE ? fewerSide * max(10, fewerSide / 2) : i32.MAX_VALUE;
  patience = i32(slotCount * drawScale(5, 40));
  const unit = max(1, price * weightReach * scale);
  stiffness = (unit * drawScale(0.003, 0.3)) / max(weightReach, 0.5);
  driftStep = unit * drawScale(0.001, 0.03);
}

export function forgetExchange(): void {
  exchanging = false;
  forgetSlots();
}

/** Starts a walk from the solution, unless there is nothing to exchange. */
export function startExchange(): void {
  updatePrice();
  // One item more may fit if the items are lighter, and one fewer lets heavier ones in.
  if (!equalWeights && drawShare() < RECOUNT_SHARE) flipCheapest(drawBelow(3) === 0);
  exchanging = selectSlots();
  if (!exchanging) return;
  drawSettings();
  for (let slot = 0; slot < slotCount; slot++) signs[slot] = chosen[members[slot]] ? -1 : 1;
  for (let day = 0; day < CALENDAR; day++) firstFreed[day] = NONE;
  turn = recordStep = 0;
  surplus = drift = 0;
  walkExcess = startExcess = excess;
  middleWeight = meanWeight();
  record = -Infinity;
  // Two turns leave the keys as they were, and the second finds the first slot to add.
  turnKeys(noRow, 0, 0);
  nextSlot = turnKeys(noRow, 0, u32(randomBits()));
}

/** One exchange, a random one for a kick. False if the walk has to end. */
function step(isKick: bool): bool {
  for (let half = 0; half < 2; half++) {
    if (!mayMove(nextSlot)) return false;
    nextSlot = move(isKick ? randomSlot(nextSlot) : nextSlot);
  }
  countEvaluation();
  surplus -= meanPair * scale;
  drift = limited(drift + (walkExcess > 0 ? driftStep : -driftStep));
  return true;
}

/** Walks on for about this much work, and moves the solution to the record if there is a new one. */
export function continueExchange(allowed: i32): void {
  const before = record;
  for (const end = work + allowed; exchanging && work < end; ) {
    const steps = turn / 2;
    if (steps % TENURE_PERIOD === 0) drawTenures();
    exchanging =
      steps - recordStep < patience && step(steps < kicks || steps % scramblePeriod >= scramblePeriod - fewerSide);
    const value = surplus + price * scale * (walkExcess - startExcess);
    if (!(exchanging && value > record && walkExcess <= 0 && steps >= kicks)) continue;
    record = value;
    recordStep = steps;
    recordSigns.copy(signs, stride);
  }
  if (record === before) return;
  for (let slot = 0; slot < slotCount; slot++) {
    const inRecord = recordSigns[slot] < 0;
    if (chosen[members[slot]] !== inRecord) flip(members[slot]);
  }
}
