import type { Point } from "../semidefinite/point.ts";
import { type Problem, pairProfit, rowStart } from "./problem.ts";

/** A subproblem starts from its parent's. With shares from -1 to 1, any give a valid bound: see exact/linear/certificate.ts. */
export interface Multipliers {
  weightPrice: number;
  countPrice: number;
  readonly weightFactors: number[];
  readonly countFactors: number[];
  /** Triangles over the free items, or null for all zeros. The leanings only spare the kernel a cold start. */
  pairs: { readonly shares: Float32Array; readonly leanings: Float32Array } | null;
}

/** A node of the tree. Its lists have an entry for each free item, lightest first. */
export interface Subproblem {
  readonly taken: number[];
  /** Of the items taken. */
  readonly value: number;
  readonly capacityLeft: number;
  /**
   * The most capacity that a solution of interest leaves unused. Where no item can hurt, some optimal solution has no
   * room for another item, so those that have room need not be bounded. Otherwise it is infinite.
   */
  readonly mostUnused: number;
  /** How many of the free items a solution takes. */
  readonly fewest: number;
  readonly most: number;
  readonly free: number[];
  readonly weights: number[];
  /** What each would add to the items taken. */
  readonly gains: number[];
  /** The relaxation's solution, from -1 (left) to 1 (taken). */
  readonly spins: number[];
  readonly multipliers: Multipliers;
  /** Where the semidefinite relaxation ended on this subproblem, or else on its nearest ancestor. */
  point: Point | null;
}

/** How a subproblem differs from its parent. */
export interface Restriction {
  /** For each of the parent's free items: 1 to take it, -1 to leave it, 0 to keep it free. */
  readonly choices: number[];
  readonly fewest: number;
  readonly most: number;
}

export function wholeProblem(problem: Problem, capacityLeft: number): Subproblem {
  const { n, weights, profits, monotone } = problem;
  const zeros = (): number[] => new Array(n).fill(0);
  const free = weights.map((_, item) => item);
  const spins = zeros().fill((2 * capacityLeft) / (weights.reduce((sum, weight) => sum + weight, 0) || 1) - 1);
  const multipliers = { weightPrice: 0, countPrice: 0, weightFactors: zeros(), countFactors: zeros(), pairs: null };
  const fitting = mostThatFit(weights, capacityLeft);
  // One of the lightest `fitting + 1` items is left out, and where no item can hurt, there is no room for it.
  const isFilled = monotone && fitting < n && fitting <= problem.maxItems;
  const mostUnused = isFilled ? weights[fitting] - 1 : Infinity;
  const most = Math.min(problem.maxItems, fitting);
  const alwaysFits = weights.slice(n - most).reduce((sum, weight) => sum + weight, 0) <= capacityLeft;
  // If any `most` items fit and none can hurt, some optimal solution has that many.
  const fewest = Math.max(problem.minItems, monotone && alwaysFits ? most : 0);
  const start = { taken: [], value: 0, capacityLeft, mostUnused, fewest, most };
  return { ...start, free, weights, gains: profits, spins, multipliers, point: null };
}

function keptCells(triangle: Float32Array, kept: number[]): Float32Array {
  const result = new Float32Array(rowStart(kept.length));
  for (let j = 1; j < kept.length; j++) {
    const from = rowStart(kept[j]);
    const to = rowStart(j);
    for (let i = 0; i < j; i++) result[to + i] = triangle[from + kept[i]];
  }
  return result;
}

function inherit(parent: Multipliers, choices: number[], kept: number[]): Multipliers {
  const { pairs } = parent;
  let { weightPrice, countPrice } = parent;
  for (let j = 0; j < choices.length; j++) {
    weightPrice += choices[j] * parent.weightFactors[j];
    countPrice += choices[j] * parent.countFactors[j];
  }
  return {
    weightPrice,
    countPrice,
    weightFactors: kept.map((j) => parent.weightFactors[j]),
    countFactors: kept.map((j) => parent.countFactors[j]),
    pairs: pairs && { shares: keptCells(pairs.shares, kept), leanings: keptCells(pairs.leanings, kept) },
  };
}

/** The weights come lightest first. */
export function mostThatFit(weights: ArrayLike<number>, capacityLeft: number): number {
  let count = 0;
  for (let left = capacityLeft; count < weights.length && weights[count] <= left; count++) left -= weights[count];
  return count;
}

/** The restriction that decides nothing. */
export function unrestricted({ free, fewest, most }: Subproblem): Restriction {
  return { choices: free.map(() => 0), fewest, most };
}

/** The part of `parent` that a restriction leaves, or null if it holds no solution. */
export function restrict(problem: Problem, parent: Subproblem, restriction: Restriction): Subproblem | null {
  const { choices } = restriction;
  const added: number[] = [];
  let { value, capacityLeft } = parent;
  for (let j = 0; j < choices.length; j++) {
    if (choices[j] <= 0) continue;
    value += parent.gains[j];
    for (const other of added) value += pairProfit(problem, other, parent.free[j]);
    capacityLeft -= parent.weights[j];
    added.push(parent.free[j]);
  }
  const { rivals } = problem;
  const barred = rivals && new Set(added.flatMap((item) => rivals[item]));
  if (capacityLeft < 0 || (barred && added.some((item) => barred.has(item)))) return null;
  const kept: number[] = [];
  let { mostUnused } = parent;
  for (let j = 0; j < choices.length; j++) {
    if (choices[j] === 0 && parent.weights[j] <= capacityLeft && !barred?.has(parent.free[j])) kept.push(j);
    else if (choices[j] < 0 && mostUnused < Infinity) mostUnused = Math.min(mostUnused, parent.weights[j] - 1);
  }
  const weights = kept.map((j) => parent.weights[j]);
  const fewest = Math.max(0, restriction.fewest - added.length);
  const most = Math.min(restriction.most - added.length, mostThatFit(weights, capacityLeft));
  if (most < fewest) return null;
  const gains = kept.map((j) => {
    let gain = parent.gains[j];
    for (const other of added) gain += pairProfit(problem, other, parent.free[j]);
    return gain;
  });
  const free = kept.map((j) => parent.free[j]);
  const spins = kept.map((j) => parent.spins[j]);
  const multipliers = inherit(parent.multipliers, choices, kept);
  return {
    taken: parent.taken.concat(added),
    value,
    capacityLeft,
    mostUnused,
    fewest,
    most,
    free,
    weights,
    gains,
    spins,
    multipliers,
    point: parent.point,
  };
}
