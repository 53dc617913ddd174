import type { Instance } from "../instance/instance.ts";

/** A search ends at the first of these that is met. Null turns one off. */
export interface StopRule {
  /** The most iterations; null for no limit. */
  readonly maxIterations: number | null;
  /** The most seconds; null for no limit. */
  readonly seconds: number | null;
  /** The value that ends the search once reached; null for none. */
  readonly target: number | null;
}

/** The problem and the limits that an algorithm's `search` is given. */
export interface SearchRequest {
  /** The items, weights and profits, and any rules. */
  readonly instance: Instance;
  /** The most that the chosen items may weigh. Multiply by `instance.weightScale` to compare with `instance.weights`. */
  readonly capacity: number;
  /** A whole number from 0 to 2^53 - 1. */
  readonly seed: number;
  /** The limits; the search ends at the first that is met. */
  readonly stop: StopRule;
  /** To be called at least every 50 ms or so: it is how a search is stopped, and how it shows that it is alive. */
  readonly cancelled: () => boolean;
  /** Told where the search stands whenever its value or its bound has changed. It must return quickly. */
  readonly onProgress?: (progress: SearchProgress) => void;
}

/** Where a search stands. */
export interface SearchProgress {
  /** Seconds of search so far. */
  seconds: number;
  /** The best value so far; null until there is a solution. */
  value: number | null;
  /** No solution is worth more; null if the search has no bound. */
  upperBound: number | null;
}

export type StopReason = "target" | "iterations" | "time" | "proof" | "gap" | "finished" | "cancelled";

/** The ways in which a bound is proved. docs/algorithms/bounds.md describes each. Redis stores their places: add at the end. */
export const BOUND_METHODS = [
  "counting",
  "minimum-cut",
  "spectral",
  "semidefinite",
  "dynamic-programming",
  "branching",
] as const;
/** The way in which a bound was proved. */
export type BoundMethod = (typeof BOUND_METHODS)[number];

/** An upper bound. */
export interface Bound {
  /** No solution is worth more. */
  value: number;
  /** The way in which that was proved. */
  method: BoundMethod;
}

/** Why a search has no solution: it did not find one, though one may exist; or it proved that none exists. */
export type NoSolution = "not-found" | "none-exists";

/** A new best value. A trace starts at the first solution, without rules at evaluation 1. Its values strictly increase. */
export type Improvement = [evaluation: number, seconds: number, value: number];

/**
 * Apart from its times, a function of the instance, capacity, parameters, seed and iteration count: a search
 * that a time limit ended gives the same result again with `maxIterations` set to its `iterations`.
 */
export interface SearchResult {
  /** The chosen items, numbered from 0, in ascending order. */
  items: number[];
  /** The total profit of the chosen items. With `noSolution` it is -Infinity, which JSON writes as null. */
  value: number;
  /**
   * Present only if the search has no solution, which takes an instance with rules. `items` and `trace` are then empty,
   * and `optimal` is false. With "none-exists", `stoppedBy` is "proof" and `upperBound` is null. `solve` and a campaign's
   * records have the same field. A record's `value` is always a number, and is then 0.
   */
  noSolution?: NoSolution;
  /** Iterations of the algorithm's main loop. */
  iterations: number;
  /** Candidate solutions that the algorithm evaluated. */
  evaluations: number;
  /** Seconds of search, without parsing or compiling. */
  seconds: number;
  /** Each improvement of the best value, as [evaluation, seconds, value]. */
  trace: Improvement[];
  /** No solution is worth more; null if the search has no bound. */
  upperBound: number | null;
  /** The way in which `upperBound` was proved, where that is known. */
  boundMethod?: BoundMethod;
  /** True only when this search proved it. */
  optimal: boolean;
  /** What ended the search: its target, a limit, a proof of optimality or of the gap asked for, finishing by itself, or being cancelled. */
  stoppedBy: StopReason;
}

/** The fields of a result that has no solution. */
export function withoutSolution(
  noSolution: NoSolution,
): Pick<SearchResult, "items" | "value" | "noSolution" | "trace" | "optimal"> {
  return { items: [], value: -Infinity, noSolution, trace: [], optimal: false };
}

/** A trace that ends on the plain evaluator's value. An improvement that only rounding made is dropped. */
export function traceEndingOn(trace: Improvement[], value: number): Improvement[] {
  const reached = trace.findIndex((step, index) => step[2] >= value || index === trace.length - 1);
  const [evaluation, seconds] = trace[reached];
  return [...trace.slice(0, reached), [evaluation, seconds, value]];
}
