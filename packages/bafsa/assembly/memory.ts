// Every region of the kernel's memory, by name. The instance's regions are reserved once and the host fills them;
// the swarm's follow them and are reserved anew, zeroed, for each run.

import { growTo } from "./pages";

/** Bits in the whole number that a linear bound holds for each item. */
export const BOUND_BITS: usize = 5;

export let itemCount: u32 = 0;
/** A point has one bit an item, in whole 64-bit words. The spare bits are always zero. */
export let pointBytes: usize = 0;
/** i64 an item. */
export let weights: usize = 0;
/** The items, lightest first, u32 each. */
export let itemsByWeight: usize = 0;
/** f64 an item. */
export let ownProfits: usize = 0;
/** The pair profits. Their arrangement, and the two regions that only a sparse one has, are in pairs.ts. */
export let pairProfits: usize = 0;
export let rowStarts: usize = 0;
export let columns: usize = 0;
/** A linear bound (see bound.ts) on the value of a feasible point. */
export let valueBound: usize = 0;
/** Linear bounds on the value, and on the number of items, of any feasible subset of a point. */
export let subsetValueBound: usize = 0;
export let subsetCountBound: usize = 0;
/** f64 for each k from 0 to n: a bound on the value of any point with at most k items. */
export let countCeilings: usize = 0;
/** Scratch: a list of items, u32 each. */
export let itemList: usize = 0;
/** Scratch: a point as it was before decoding. */
export let rawPoint: usize = 0;
/** Scratch: i16 an item, for matrix.ts. */
export let multipliers: usize = 0;
/** The point with no item, and the point with all. */
export let emptyPoint: usize = 0;
export let fullPoint: usize = 0;

export let population: u32 = 0;
/** A set of fish has one bit a fish, in whole 64-bit words. */
export let fishSetBytes: usize = 0;
/** A point and an f64 value for each fish, and the same for its trial point. */
export let points: usize = 0;
export let values: usize = 0;
export let trials: usize = 0;
export let trialValues: usize = 0;
/** A set of fish and its u32 size for each fish. */
export let visuals: usize = 0;
export let visualSizes: usize = 0;
/** The set of fish whose visuals are out of date. */
export let movedFish: usize = 0;
/** Scratch: a list of fish, u32 each. */
export let fishList: usize = 0;
/** Scratch: one point. */
export let centrePoint: usize = 0;

let instanceEnd: usize = 0;
let end: usize = 0;

function reserve(bytes: u64): usize {
  const start = (end + 63) & ~63;
  growTo(u64(start) + bytes);
  end = start + usize(bytes);
  memory.fill(start, 0, usize(bytes));
  return start;
}

function bitSetBytes(bits: u32): usize {
  return ((bits + 63) >> 6) << 3;
}

export function reserveInstance(items: u32, profitBytes: f64, columnCount: u32): void {
  end = __heap_base;
  itemCount = items;
  pointBytes = bitSetBytes(items);
  weights = reserve(u64(items) * 8);
  itemsByWeight = reserve(u64(items) * 4);
  ownProfits = reserve(u64(items) * 8);
  pairProfits = reserve(u64(profitBytes));
  rowStarts = reserve(u64(items + 1) * 4);
  columns = reserve(u64(columnCount) * 4);
  valueBound = reserve(16 + pointBytes * BOUND_BITS);
  subsetValueBound = reserve(16 + pointBytes * BOUND_BITS);
  subsetCountBound = reserve(16 + pointBytes * BOUND_BITS);
  countCeilings = reserve(u64(items + 1) * 8);
  itemList = reserve(u64(items + 1) * 4);
  rawPoint = reserve(pointBytes);
  multipliers = reserve(u64(pointBytes) * 16);
  emptyPoint = reserve(pointBytes);
  fullPoint = reserve(pointBytes);
  memory.fill(fullPoint, 0xff, items >> 3);
  if (items & 7) store<u8>(fullPoint + (items >> 3), (u32(1) << (items & 7)) - 1);
  instanceEnd = end;
}

export function reserveSwarm(fish: u32): void {
  end = instanceEnd;
  population = fish;
  fishSetBytes = bitSetBytes(fish);
  points = reserve(u64(fish) * pointBytes);
  values = reserve(fish * 8);
  trials = reserve(u64(fish) * pointBytes);
  trialValues = reserve(fish * 8);
  visuals = reserve(fish * fishSetBytes);
  visualSizes = reserve(fish * 4);
  movedFish = reserve(fishSetBytes);
  fishList = reserve(fish * 4);
  centrePoint = reserve(pointBytes);
}

export function weightOf(item: u32): i64 {
  return load<i64>(weights + item * 8);
}

export function ownProfitOf(item: u32): f64 {
  return load<f64>(ownProfits + item * 8);
}

export function pointOf(fish: u32): usize {
  return points + fish * pointBytes;
}

export function fitnessOf(fish: u32): f64 {
  return load<f64>(values + fish * 8);
}

export function trialOf(fish: u32): usize {
  return trials + fish * pointBytes;
}

export function entry(list: usize, index: u32): u32 {
  return load<u32>(list + index * 4);
}

export function setEntry(list: usize, index: u32, value: u32): void {
  store<u32>(list + index * 4, value);
}
