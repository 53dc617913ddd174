// Every region of the kernel's memory, by name. The instance's regions are reserved once and the host fills them;
// the swarm's follow them and are reserved anew, zeroed, for each run.

import { releaseFrom, reserve, reserveBytes, reservedEnd, unreserved } from "@bafsa/wasm/assembly";

/** Bits in the whole number that a linear bound holds for each item. */
export const BOUND_BITS: usize = 5;

export let itemCount: u32 = 0;
/** A point has one bit an item, in whole 64-bit words. The spare bits are always zero. */
export let pointBytes: usize = 0;
export let weights = unreserved<i64>();
/** The items, lightest first. */
export let itemsByWeight = unreserved<u32>();
export let ownProfits = unreserved<f64>();
/** The pair profits, as evaluation/matrix.ts or pairs.ts describes them. Only a sparse arrangement has the next two. */
export let pairProfits: usize = 0;
export let rowStarts = unreserved<u32>();
export let columns = unreserved<u32>();
/** A linear bound (see evaluation/bound.ts) on the value of a feasible point. */
export let valueBound: usize = 0;
/** Linear bounds on the value, and on the number of items, of any feasible subset of a point. */
export let subsetValueBound: usize = 0;
export let subsetCountBound: usize = 0;
/** For each k from 0 to n: a bound on the value of any point with at most k items. */
export let countCeilings = unreserved<f64>();
/** Scratch: a list of items. It has a spare place, because decoder/pack.ts writes an item before it knows whether to keep it. */
export let itemList = unreserved<u32>();
/** Scratch: a point as it was before decoding. */
export let rawPoint: usize = 0;
/** Scratch: i16 an item, for evaluation/matrix.ts. */
export let multipliers: usize = 0;
/** The point with no item, and the point with all. */
export let emptyPoint: usize = 0;
export let fullPoint: usize = 0;

export let population: u32 = 0;
/** A set of fish has one bit a fish, in whole 64-bit words. */
export let fishSetBytes: usize = 0;
/** A point and a value for each fish, and the same for its trial point. */
export let points: usize = 0;
export let values = unreserved<f64>();
export let trials: usize = 0;
export let trialValues = unreserved<f64>();
/** A set of fish and its size for each fish. */
export let visuals: usize = 0;
export let visualSizes = unreserved<u32>();
/** The set of fish whose visuals are out of date. */
export let movedFish: usize = 0;
/** Scratch: a list of fish. */
export let fishList = unreserved<u32>();
/** Scratch: one point. */
export let centrePoint: usize = 0;

let instanceEnd: usize = 0;

function bitSetBytes(bits: u32): usize {
  return ((bits + 63) >> 6) << 3;
}

export function reserveInstance(items: u32, profitBytes: f64, columnCount: u32): void {
  itemCount = items;
  pointBytes = bitSetBytes(items);
  weights = reserve<i64>(items);
  itemsByWeight = reserve<u32>(items);
  ownProfits = reserve<f64>(items);
  pairProfits = reserveBytes(u64(profitBytes));
  rowStarts = reserve<u32>(items + 1);
  columns = reserve<u32>(columnCount);
  valueBound = reserveBytes(16 + pointBytes * BOUND_BITS);
  subsetValueBound = reserveBytes(16 + pointBytes * BOUND_BITS);
  subsetCountBound = reserveBytes(16 + pointBytes * BOUND_BITS);
  countCeilings = reserve<f64>(items + 1);
  itemList = reserve<u32>(items + 1);
  rawPoint = reserveBytes(pointBytes);
  multipliers = reserveBytes(u64(pointBytes) * 16);
  emptyPoint = reserveBytes(pointBytes);
  fullPoint = reserveBytes(pointBytes);
  memory.fill(fullPoint, 0xff, items >> 3);
  if (items & 7) store<u8>(fullPoint + (items >> 3), (u32(1) << (items & 7)) - 1);
  instanceEnd = reservedEnd();
}

export function reserveSwarm(fish: u32): void {
  releaseFrom(instanceEnd);
  population = fish;
  fishSetBytes = bitSetBytes(fish);
  points = reserveBytes(u64(fish) * pointBytes);
  values = reserve<f64>(fish);
  trials = reserveBytes(u64(fish) * pointBytes);
  trialValues = reserve<f64>(fish);
  visuals = reserveBytes(fish * fishSetBytes);
  visualSizes = reserve<u32>(fish);
  movedFish = reserveBytes(fishSetBytes);
  fishList = reserve<u32>(fish);
  centrePoint = reserveBytes(pointBytes);
}

export function weightOf(item: u32): i64 {
  return weights[item];
}

export function ownProfitOf(item: u32): f64 {
  return ownProfits[item];
}

export function pointOf(fish: u32): usize {
  return points + fish * pointBytes;
}

export function fitnessOf(fish: u32): f64 {
  return values[fish];
}

export function trialOf(fish: u32): usize {
  return trials + fish * pointBytes;
}
