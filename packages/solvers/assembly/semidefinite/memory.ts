// Every region of the kernel's memory, by name. They are reserved once, for the largest subproblem, and the host fills
// their first entries for each subproblem. Spin number `itemCount`, the last, is the constant 1.
import { reserve, unreserved } from "@bafsa/wasm/assembly";

/** The weight and the count. */
export const ROWS = 2;
/** How many past steps the ascent learns its curvature from. */
export const HISTORY = 5;

export let itemCount: i32 = 0;
/** The spins, padded with zeros to a multiple of eight. It is the side of each square matrix. */
export let side: i32 = 0;
/** The entries of each vector: a multiple of eight. */
export let rank: i32 = 0;

// Square matrices.

/** The coefficient of two spins' product in the profit. */
export let couplings = unreserved<f32>();
/** The same, with the cuts' terms added. Each evaluation makes it anew, so separation.ts may use it as scratch. */
export let adjusted = unreserved<f32>();
/** The inner product of each two vectors. */
export let products = unreserved<f32>();

// One vector a spin.

export let vectors = unreserved<f32>();
/** The vectors as columns, for `products`. */
export let transposed = unreserved<f32>();
export let gradient = unreserved<f32>();
export let direction = unreserved<f32>();
/** The last steps and the gradient's fall over each, with one more place for the step being tried. */
export let pastSteps = unreserved<f32>();
export let pastFalls = unreserved<f32>();

// One entry a spin.

/** The multiplier of "this vector has length 1". */
export let diagonal = unreserved<f32>();
/** How many cuts hold the spin. */
export let cutDegrees = unreserved<f32>();
/** How far the spin's vector moves for each unit of its gradient, before the history corrects that. */
export let stepSizes = unreserved<f32>();

/** For each row, the parts that rows.ts names: with the standing multipliers, and with the trial ones. */
export let rowData = unreserved<f32>();
export let rowTrials = unreserved<f32>();
/** Scratch for one row: the slack's vector, the pull on it, and its offset from the centre of the ball. */
export let rowSums = unreserved<f32>();

// One entry a cut.

/** Four numbers: the spins i > j > k, and the signs. */
export let cutTriples = unreserved<u16>();
export let cutMultipliers = unreserved<f32>();
export let cutTrials = unreserved<f32>();
/** The cuts as a hash set, with at least twice as many places. */
export let cutSet = unreserved<u64>();
export let cutLimit: i32 = 0;

/** `cutSide` is the largest side at which cuts are used. */
export function reserveRegions(largestSide: i32, largestRank: i32, cutSide: i32, cuts: i32): void {
  const length = largestSide * largestRank;
  couplings = reserve<f32>(largestSide * largestSide);
  adjusted = reserve<f32>(cutSide * cutSide);
  products = reserve<f32>(cutSide * cutSide);
  vectors = reserve<f32>(length);
  transposed = reserve<f32>(length);
  gradient = reserve<f32>(length);
  direction = reserve<f32>(length);
  pastSteps = reserve<f32>((HISTORY + 1) * length);
  pastFalls = reserve<f32>((HISTORY + 1) * length);
  diagonal = reserve<f32>(largestSide);
  cutDegrees = reserve<f32>(largestSide);
  stepSizes = reserve<f32>(largestSide);
  rowData = reserve<f32>(ROWS * (3 * largestSide + largestRank));
  rowTrials = reserve<f32>(ROWS * (3 * largestSide + largestRank));
  rowSums = reserve<f32>(3 * largestRank);
  cutTriples = reserve<u16>(4 * cuts);
  cutMultipliers = reserve<f32>(cuts);
  cutTrials = reserve<f32>(cuts);
  cutSet = reserve<u64>(4 * cuts);
  cutLimit = cuts;
}

export function setShape(items: i32, vectorLength: i32): void {
  itemCount = items;
  side = (items + 8) & ~7;
  rank = vectorLength;
}
