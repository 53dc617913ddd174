// Which items an exchange walk moves, and their profits in the units of its keys.

import { drawBelow, drawScale, drawShare, Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { columns, itemCount, powerOfTwoBelow, profitAt, rowLength, rowStarts, sparse, weights } from "../instance";
import { flipCost, isMovable, price } from "../margin";
import { clearRanking, rank, ranked, sortLowest } from "../ranking";
import { hasConflicts, rivalStarts, rivals } from "../rules/rules";
import { blockers, chosen, gains } from "../solution";
import { BLOCK, deviations, keys, MAX_SLOTS, OUTSIDE, reserveKeys, setStride, stride } from "./keys";

/** In key units: how far a key is expected to wander, the largest pair profit, and the price of the whole range of weights. */
const WANDER: f64 = 5000;
const LARGEST_PAIR: f64 = 3000;
const LARGEST_PRICE: f64 = 3000;
/** A key starts within this of its band on the side that leads to a move, and within the other on the far side. */
const NEAR: f64 = 6000;
const FAR: f64 = 16000;
/** The scale is chosen from the rows of this many chosen slots. */
const SAMPLED_ROWS = 8;

export let slotCount = 0;
export let chosenSlots = 0;
/** The item in each slot. */
export let members = unreserved<i32>();
/** Key units for one unit of profit: a power of two. */
export let scale: f64 = 1;
/** Half the range of the slots' weights. */
export let weightReach: f64 = 0;

/** One more than each item's slot; zero for other items. */
let slotNumbers = unreserved<i32>();
/** The mean pair profit. An exchange adds it to each gain and takes it away again, so the rows leave it out. */
export let meanPair: f64 = 0;
/** The slots hold every item, so the next walk keeps the slots, the scale and the rows. */
let holdsAll = false;
let rows = unreserved<i16>();
/** Most slots never move, so a row is only made when it is first needed. */
let hasRow = unreserved<bool>();
/** Scratch: the pair profits of one slot. */
let profits = unreserved<f64>();

export function reserveSlots(items: i32): void {
  const most = min(MAX_SLOTS, (items + BLOCK - 1) & -BLOCK);
  reserveKeys();
  members = reserve<i32>(most);
  slotNumbers = reserve<i32>(items);
  rows = reserve<i16>(most * most);
  hasRow = reserve<bool>(most);
  profits = reserve<f64>(most);
}

function hasRivalInSlot(item: i32): bool {
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) if (slotNumbers[rivals[k]]) return true;
  return false;
}

/**
 * Gives slots to the chosen items, or the unchosen ones, that are cheapest to flip. Of two rivals at most one takes
 * part, so no exchange can break a conflict.
 */
function addSide(side: bool, wanted: i32, noise: f64): void {
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (isMovable(item, side) && blockers[item] === 0) rank(item, flipCost(item) * (1 + noise * drawShare()));
  }
  for (let k = 0, count = sortLowest(wanted); k < count; k++) {
    if (hasConflicts && hasRivalInSlot(ranked[k])) continue;
    slotNumbers[ranked[k]] = 1;
    // In random order, so that ties favour no item.
    const place = drawBelow(slotCount + 1);
    members[slotCount] = members[place];
    members[place] = ranked[k];
    slotCount++;
  }
}

/** Fills `profits` with a slot's pair profits. */
function gatherProfits(slot: i32): void {
  const item = members[slot];
  const start = rowStarts[item];
  if (!sparse) for (let k = 0; k < slotCount; k++) profits[k] = profitAt(start + members[k]);
  else {
    profits.clear(slotCount);
    for (let entry = start, end = rowStarts[item + 1]; entry < end; entry++) {
      const number = slotNumbers[columns[entry]];
      if (number) profits[number - 1] = profitAt(entry);
    }
  }
  spend(3 * slotCount + (sparse ? 2 * rowLength(item) : 0));
}

/** A gain wanders like a sum of random pair profits, one for each item that has moved. False if no pair was seen. */
function chooseScale(): bool {
  let sampled: f64 = 0;
  let sum: f64 = 0;
  let squares: f64 = 0;
  let largest: f64 = 0;
  for (let slot = 0; slot < slotCount && sampled < SAMPLED_ROWS * slotCount; slot++) {
    if (!chosen[members[slot]]) continue;
    gatherProfits(slot);
    sampled += slotCount;
    for (let k = 0; k < slotCount; k++) {
      sum += profits[k];
      squares += profits[k] * profits[k];
      largest = max(largest, abs(profits[k]));
    }
  }
  if (largest < 1e-100 || largest > 1e100) return false;
  const mean = sum / sampled;
  const deviation = sqrt(max(0, squares / sampled - mean * mean));
  const wander = deviation * sqrt<f64>(min(chosenSlots, slotCount - chosenSlots)) + 2 * largest;
  const wanted = min(WANDER / wander, LARGEST_PRICE / (price * weightReach + 1e-290));
  scale = powerOfTwoBelow(wanted);
  meanPair = nearest(mean * scale) / scale;
  return true;
}

function setDeviations(): void {
  let lightest = Infinity;
  let heaviest: f64 = 0;
  for (let slot = 0; slot < slotCount; slot++) {
    lightest = min(lightest, weights[members[slot]]);
    heaviest = max(heaviest, weights[members[slot]]);
  }
  weightReach = (heaviest - lightest) / 2;
  deviations.clear(stride);
  if (weightReach === 0) return;
  for (let slot = 0; slot < slotCount; slot++) {
    deviations[slot] = i16(((weights[members[slot]] - lightest) / weightReach - 1) * i16.MAX_VALUE);
  }
}

function surplusOf(slot: i32): f64 {
  return gains[members[slot]] - price * weights[members[slot]];
}

/** Centres the keys on the worst chosen slot. One that is too far from there to matter is cut short, to stay in its band. */
function setKeys(): void {
  keys.clear(stride);
  let centre = Infinity;
  for (let slot = 0; slot < slotCount; slot++) if (chosen[members[slot]]) centre = min(centre, surplusOf(slot));
  for (let slot = 0; slot < slotCount; slot++) {
    const key = nearest((surplusOf(slot) - centre) * scale);
    keys[slot] = i16(chosen[members[slot]] ? min(key, FAR) - OUTSIDE : min(max(key, -FAR), NEAR) + OUTSIDE);
  }
}

export function forgetSlots(): void {
  holdsAll = false;
}

function fillSlots(): void {
  const noise = drawScale(0.1, 2);
  slotCount = 0;
  slotNumbers.clear(itemCount);
  addSide(true, itemCount > MAX_SLOTS ? MAX_SLOTS / 2 : MAX_SLOTS, noise);
  addSide(false, MAX_SLOTS - slotCount, noise);
  for (let slot = 0; slot < slotCount; slot++) slotNumbers[members[slot]] = slot + 1;
  hasRow.clear(slotCount);
  setStride(slotCount);
  setDeviations();
}

/** Takes every item, or of too many those that are cheapest to move. False if that leaves nothing to exchange. */
export function selectSlots(): bool {
  if (!holdsAll) fillSlots();
  chosenSlots = 0;
  for (let slot = 0; slot < slotCount; slot++) chosenSlots += i32(chosen[members[slot]]);
  if (chosenSlots === 0 || chosenSlots === slotCount || !(holdsAll || chooseScale())) return false;
  holdsAll = itemCount <= MAX_SLOTS && !hasConflicts;
  setKeys();
  return true;
}

/** Two slots at a time. An odd count writes one entry too many, which is cleared with the padding. */
function makeRow(slot: i32, row: Region<i16>): void {
  gatherProfits(slot);
  const means = f64x2.splat(meanPair);
  const scales = f64x2.splat(scale);
  for (let k = 0; k < slotCount; k += 2) {
    const scaled = f64x2.nearest(f64x2.mul(f64x2.sub(means, profits.vector(k)), scales));
    const cut = f64x2.pmax(f64x2.pmin(scaled, f64x2.splat(LARGEST_PAIR)), f64x2.splat(-LARGEST_PAIR));
    const whole = i32x4.trunc_sat_f64x2_s_zero(cut);
    v128.store32_lane(row.at(k), i16x8.narrow_i32x4_s(whole, whole), 0);
  }
  row.from(slotCount).clear(stride - slotCount);
  hasRow[slot] = true;
}

/** A slot's pair profits less their mean, negated. */
export function rowOf(slot: i32): Region<i16> {
  const row = rows.from(slot * stride);
  if (!hasRow[slot]) makeRow(slot, row);
  return row;
}
