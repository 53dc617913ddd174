import type { Rules } from "./rules.ts";

/** Pair profits, in the narrowest array that holds them all exactly. */
export type ProfitArray = Uint8Array | Int16Array | Int32Array | Float64Array;

/** The strict upper triangle, row by row: pair (i, j) with i < j is at `denseRowStart(n, i) + j - i - 1`. */
export interface DensePairs {
  /** Every pair is stored, zeros included. `forEachPair` reads either layout. */
  readonly layout: "dense";
  /** The profits of the pairs i < j, row by row. */
  readonly values: ProfitArray;
}

/** The non-zero pairs (i, j) with i < j. Row i is `rowStart[i]` up to `rowStart[i + 1]`, its columns ascending. */
export interface SparsePairs {
  /** Only non-zero pairs are stored. `forEachPair` reads either layout. */
  readonly layout: "sparse";
  /** Where each item's pairs begin in `columns` and `values`. */
  readonly rowStart: Uint32Array;
  /** The second item of each pair. */
  readonly columns: Uint32Array;
  /** The profit of each pair. */
  readonly values: ProfitArray;
}

/**
 * Items, weights and profits. The capacity is apart, because one file may list several.
 * Never changed once built, so solvers may cache what they derive from it, keyed by the object.
 */
export interface Instance {
  /** The number of items, which are numbered from 0. */
  readonly n: number;
  /** Non-negative whole numbers with an exact sum: the user's weights times `weightScale`. */
  readonly weights: Float64Array;
  /** A power of ten; 1 unless the weights have decimals. Whole weights keep feasibility free of rounding. */
  readonly weightScale: number;
  /** Each item's own profit. Profits may be negative. */
  readonly profits: Float64Array;
  /** The profit of each pair, counted once. */
  readonly pairs: DensePairs | SparsePairs;
  /** The number of non-zero pairs. */
  readonly pairCount: number;
  /** Every profit is a whole number, and their absolute values sum to at most 2^53 - 1: every sum is exact. */
  readonly integral: boolean;
  /** What a solution must keep besides the capacity. Absent when there is no such rule. */
  readonly rules?: Rules;
  /**
   * Its file asks for exactly this many items, and every best solution has that many, so it needs no rule. `withRules`
   * makes it the least number of items when it adds any rule. It is no part of the hash or of the binary form.
   */
  readonly exactItems?: number;
}

export function denseRowStart(n: number, row: number): number {
  return (row * (2 * n - row - 1)) / 2;
}

/** The capacity in the units of `instance.weights`: a whole number, and no more than the total weight. */
export function scaledCapacity(instance: Instance, capacity: number): number {
  const total = instance.weights.reduce((sum, weight) => sum + weight, 0);
  const nearest = Math.round(capacity * instance.weightScale);
  // Compared in the user's units, where 0.29 * 100 = 28.999... cannot lose a unit.
  return Math.min(total, nearest / instance.weightScale > capacity ? nearest - 1 : nearest);
}

/** The sum of the profits' absolute values, which bounds every sum that a solver can form, and so its rounding. */
export function profitMagnitude({ profits, pairs }: Instance): number {
  let sum = 0;
  for (const list of [profits, pairs.values]) for (let k = 0; k < list.length; k++) sum += Math.abs(list[k]);
  return sum;
}

export type PairVisitor = (i: number, j: number, profit: number) => void;

/** Visits the non-zero pairs (i, j) with j > i, in ascending order. */
export function forEachPairInRow({ n, pairs }: Instance, i: number, visit: PairVisitor): void {
  const { values } = pairs;
  if (pairs.layout === "sparse") {
    for (let k = pairs.rowStart[i]; k < pairs.rowStart[i + 1]; k++) visit(i, pairs.columns[k], values[k]);
    return;
  }
  for (let j = i + 1, k = denseRowStart(n, i); j < n; j++, k++) {
    if (values[k] !== 0) visit(i, j, values[k]);
  }
}

/** Visits the non-zero pairs, i < j, row by row. */
export function forEachPair(instance: Instance, visit: PairVisitor): void {
  for (let i = 0; i < instance.n; i++) forEachPairInRow(instance, i, visit);
}
