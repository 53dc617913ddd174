// The core: a small dense knapsack problem over some items, with all others held as they are. Each of its slots
// holds one item, or a group whose items flip together. With rules, a group may add some items and drop others.

import { drawShare, Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { columns, itemCount, profitAt, rowLength, rowStarts, sparse, weights } from "../instance";
import { displacingCost, flipCost, isMovable } from "../margin";
import { clearRanking, rank, ranked, sortLowest } from "../ranking";
import { hasConflicts, rivalStarts, rivals } from "../rules/rules";
import { blockers, chosen, flip, gains } from "../solution";

/** A power of two. */
export const MAX_CORE = 256;
/** The slot number of a rival of an item of `addGroup`. It stays out of the core, so that group conflicts with no slot. */
const KEPT_OUT = -1;

export let coreSize: i32 = 0;
/** The size, rounded up to whole vectors: the length of a row. */
export let stride: i32 = 0;
export let slotWeights = unreserved<f64>();
/** The number of items in each slot. */
export let slotSizes = unreserved<f32>();
/** A slot's gain when no other slot is chosen. */
export let slotProfits = unreserved<f64>();
/** The profit between each two slots, in rows of `stride`. */
export let slotPairs = unreserved<f64>();

/** The items of the core, slot by slot, and one more than each item's slot: zero outside the core. */
export let members = unreserved<i32>();
export let memberCount = 0;
export let slotNumbers = unreserved<i32>();
/** Whether each slot counts as chosen in the solution as it stands. */
let slotSides = unreserved<bool>();
/** 1 for a member that is chosen when its slot is, and -1 for one that is chosen when its slot is not. */
let bearings = unreserved<f64>();
let hasGroups = false;

export function reserveCore(items: i32): void {
  slotWeights = reserve<f64>(MAX_CORE);
  slotSizes = reserve<f32>(MAX_CORE);
  slotProfits = reserve<f64>(MAX_CORE);
  slotPairs = reserve<f64>(MAX_CORE * MAX_CORE);
  slotSides = reserve<bool>(MAX_CORE);
  members = reserve<i32>(items);
  slotNumbers = reserve<i32>(items);
  bearings = reserve<f64>(items);
}

export function clearCore(): void {
  slotNumbers.clear(itemCount);
  slotWeights.clear(MAX_CORE);
  slotSizes.clear(MAX_CORE);
  slotProfits.clear(MAX_CORE);
  hasGroups = false;
  memberCount = 0;
  coreSize = 0;
}

/** Whether the item is chosen or unchosen as `side` says, fits on its own, and is not yet in the core. */
export function isCandidate(item: i32, side: bool): bool {
  return isMovable(item, side) && slotNumbers[item] === 0;
}

export function isSlotChosen(slot: i32): bool {
  return slotSides[slot];
}

export function openSlot(): void {
  coreSize++;
}

function addMemberOn(side: bool, item: i32): void {
  const slot = coreSize - 1;
  const bearing: f64 = chosen[item] === side ? 1 : -1;
  bearings[item] = bearing;
  members[memberCount++] = item;
  slotNumbers[item] = coreSize;
  slotSides[slot] = side;
  slotWeights[slot] += bearing * weights[item];
  slotSizes[slot] += f32(bearing);
  slotProfits[slot] += bearing * gains[item];
}

/** Puts an item in the newest slot. */
export function addMember(item: i32): void {
  addMemberOn(chosen[item], item);
}

/** Gives a slot to items that can flip together without breaking a conflict. It counts as chosen if most of them are. */
export function addGroup(items: Region<i32>, count: i32): void {
  if (count === 0) return;
  let inside = 0;
  for (let k = 0; k < count; k++) inside += i32(chosen[items[k]]);
  hasGroups = true;
  openSlot();
  for (let k = 0; k < count; k++) {
    addMemberOn(2 * inside > count, items[k]);
    for (let entry = rivalStarts[items[k]]; entry < rivalStarts[items[k] + 1]; entry++) {
      if (slotNumbers[rivals[entry]] === 0) slotNumbers[rivals[entry]] = KEPT_OUT;
    }
  }
}

function gatherRowWithBearings(item: i32, row: Region<f64>): void {
  const start = rowStarts[item];
  const length = sparse ? rowLength(item) : memberCount;
  for (let k = 0; k < length; k++) {
    const other = sparse ? columns[start + k] : members[k];
    const number = slotNumbers[other];
    if (number > 0) row[number - 1] += bearings[item] * bearings[other] * profitAt(start + (sparse ? k : other));
  }
  spend(2 * length);
}

/** Adds an item's pair profits with the members to its slot's row. Without groups, every bearing is 1. */
function gatherRow(item: i32, row: Region<f64>): void {
  const start = rowStarts[item];
  if (!sparse) {
    for (let k = 0; k < memberCount; k++) row[slotNumbers[members[k]] - 1] += profitAt(start + members[k]);
    return;
  }
  for (let entry = start, end = rowStarts[item + 1]; entry < end; entry++) {
    const number = slotNumbers[columns[entry]];
    if (number) row[number - 1] += profitAt(entry);
  }
  spend(2 * rowLength(item));
}

/** Turns the sum of the members' gains into the slot's profit. The diagonal holds each inner pair twice. */
function separateProfit(slot: i32, row: Region<f64>): void {
  let profit = slotProfits[slot] + row[slot] / 2;
  for (let other = 0; other < coreSize; other++) if (slotSides[other]) profit -= row[other];
  slotProfits[slot] = profit;
  row[slot] = 0;
}

/** Computes the slots' own and pair profits, once all slots are filled. */
export function gatherCore(): void {
  stride = (coreSize + 3) & ~3;
  slotPairs.clear(coreSize * stride);
  for (let k = 0; k < memberCount; k++) {
    const row = slotPairs.from((slotNumbers[members[k]] - 1) * stride);
    if (hasGroups) gatherRowWithBearings(members[k], row);
    else gatherRow(members[k], row);
  }
  for (let slot = 0; slot < coreSize; slot++) separateProfit(slot, slotPairs.from(slot * stride));
  spend(4 * coreSize * stride);
}

/** Sets the solution's items by their slots' signs: negative for chosen. */
export function applyCore(signs: Region<f32>): void {
  for (let k = 0; k < memberCount; k++) {
    const slot = slotNumbers[members[k]] - 1;
    const isChosen = signs[slot] < 0;
    if (slotSides[slot] !== isChosen) flip(members[k]);
  }
}

/** Gives a slot to each chosen rival that has none, so that the walk can drop it. False if that cannot be done. */
function addBlockers(item: i32, size: i32): bool {
  if (coreSize + blockers[item] >= size) return false;
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) {
    if (!isCandidate(rivals[k], true)) continue;
    openSlot();
    addMember(rivals[k]);
  }
  return true;
}

/** Brings the core up to `size` slots with single items, chosen or unchosen as `side` says. */
export function addMarginalItems(side: bool, size: i32, noise: f64): void {
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (isCandidate(item, side))
      rank(item, (hasConflicts ? displacingCost(item) : flipCost(item)) * (1 + noise * drawShare()));
  }
  const count = sortLowest(size - coreSize);
  for (let k = 0; k < count; k++) {
    if (hasConflicts && !addBlockers(ranked[k], size)) continue;
    openSlot();
    addMember(ranked[k]);
  }
}
