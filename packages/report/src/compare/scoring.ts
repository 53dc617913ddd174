// Turns one instance's runs into scores that the tests can rank and average: what a miss and a failed run count as.
import { MISS_PENALTY, type RunResult, type Target } from "@bafsa/campaign";
import { ROUNDING } from "@bafsa/qkp";
import type { Metric } from "./schema.ts";

/** Besides the metrics, the schedules compare the time of one evaluation, which has no target. */
export type Measure = Metric | "secondsPerEvaluation";

/** What one configuration's runs on one instance measured, before they are scored. */
export interface Measured {
  /** Each run's final value, or its effort. A run that missed a target has the effort that it spent. */
  amounts: number[];
  /** Whether it reached the target; or, while the target is unknown, its final value. */
  reached: (boolean | number)[];
  failed: number;
}

/** One configuration's runs on one instance. */
export interface Sample {
  /** One for each run, failed ones included, in ascending order. */
  scores: Float64Array;
  /** The mean of the scores. */
  score: number;
  /** Runs with a result. */
  runs: number;
  failed: number;
  /** Runs that reached the target; null for a measure that has none. */
  hits: number | null;
  /** The mean over the runs that have no penalty. */
  mean: number | null;
}

export function seeksTarget(measure: Measure): measure is "seconds" | "evaluations" {
  return measure === "seconds" || measure === "evaluations";
}

/** Two solutions of equal worth must tie, though their real profits are summed in different orders. */
function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** What a run measured. `goal` is the target that all runs on its instance are held to, and `own` the one it ran to. */
export function measureRun(
  measure: Measure,
  result: RunResult,
  goal: Target | null,
  own: Target | null,
): [amount: number, reached: boolean | number] {
  const value = withoutNoise(result.value);
  if (measure === "value") return [value, true];
  if (!seeksTarget(measure)) return [(result.seconds + 1e-6) / (result.evaluations || 1), true];
  if (goal && goal.value === own?.value) return [result[measure], result.success === true];
  const least = goal ? goal.value - goal.tolerance - ROUNDING * Math.abs(goal.value) : result.value;
  const step = result.trace.find(([, , reached]) => reached >= least);
  const effort = step?.[measure === "seconds" ? 1 : 0] ?? result[measure];
  return [effort, goal ? result.value >= least : value];
}

/** Exact when all values are equal, however many they are, so that such samples tie. */
function meanOf(sorted: Float64Array): number {
  return sorted[0] + sorted.reduce((total, value) => total + (value - sorted[0]), 0) / sorted.length;
}

function extreme(lists: (boolean | number)[][], pick: (a: number, b: number) => number, start: number): number {
  return lists.reduce((most, list) => list.reduce<number>((a, b) => pick(a, Number(b)), most), start);
}

/** Scores every configuration's runs on one instance. Without a target, the best value of any run stands in for it. */
export function scoreInstance(measure: Measure, cells: Measured[]): Sample[] {
  const amounts = cells.map((cell) => cell.amounts);
  const best = extreme(
    cells.map((cell) => cell.reached),
    Math.max,
    -Infinity,
  );
  const worst = measure === "value" ? extreme(amounts, Math.min, Infinity) : extreme(amounts, Math.max, 0);
  const miss = MISS_PENALTY * (worst || 1);
  // As an effort, a failed run costs twice a miss.
  // As a value, a failed run is the empty knapsack, unless a run with a result did no better than that.
  const failure = measure !== "value" ? 2 * miss : worst > 0 ? 0 : 2 * worst - 1;
  const isHit = (reached: boolean | number): boolean => reached === true || reached === best;
  const nobodyHits = seeksTarget(measure) && !cells.some(({ reached }) => reached.some(isHit));
  return cells.map(({ amounts, reached, failed }) => {
    const hits = Float64Array.from(amounts.filter((_, run) => isHit(reached[run]))).sort();
    const scores = new Float64Array(amounts.length + failed)
      .fill(miss)
      .fill(nobodyHits ? miss : failure, amounts.length);
    scores.set(hits);
    scores.sort();
    return {
      scores,
      score: meanOf(scores),
      runs: amounts.length,
      failed,
      hits: seeksTarget(measure) ? hits.length : null,
      mean: hits.length > 0 ? meanOf(hits) : null,
    };
  });
}
