// The ladder of bounds, cheapest first. Each takes an instance whose only rules are counts and conflicts. A rung's value
// is certified, but has not been through `boundRounding`, and means nothing once the meter is cancelled.
import { type Bound, type Instance, profitMagnitude, scaledCapacity } from "@bafsa/qkp";
import { MAX_SEMIDEFINITE_ITEMS, SemidefiniteSearch } from "../semidefinite/search.ts";
import { arrange } from "../subproblems/problem.ts";
import { restrict, unrestricted, wholeProblem } from "../subproblems/subproblem.ts";
import { countingBound } from "./counting.ts";
import { solveDual } from "./cut/dual.ts";
import { plainModel } from "./cut/model.ts";
import { tighten } from "./cut/tighten.ts";
import type { Meter } from "./meter.ts";

/**
 * Makes a bound fit to report. Whole profits have a whole optimum, so it is rounded down. Real ones are summed with
 * rounding, which may put a solution's value above its true one, so it is raised by that much.
 */
export function boundRounding(instance: Instance): (bound: number) => number {
  if (instance.integral) return Math.floor;
  const allowance = (instance.n + instance.pairCount) * Number.EPSILON * profitMagnitude(instance);
  return (bound) => Math.min(Number.MAX_VALUE, bound + allowance);
}

/** The bound that costs nothing: every positive profit. */
export function positiveProfits({ profits, pairs }: Instance): Bound {
  let value = 0;
  for (const values of [profits, pairs.values]) {
    for (let k = 0; k < values.length; k++) if (values[k] > 0) value += values[k];
  }
  return { value, method: "counting" };
}

const climbed = new WeakMap<Instance, { capacity: number; rungs: Bound[] }>();

/** Counting, the minimum cut and the tightened cut. They take time in proportion to the pairs. */
export function* sparseRungs(instance: Instance, capacity: number, meter: Meter): Generator<Bound> {
  const rungs: Bound[] = [];
  const rung = (value: number, method: Bound["method"], isLast: boolean): Bound => {
    rungs.push({ value, method });
    if (isLast && !meter.cancelled) climbed.set(instance, { capacity, rungs });
    return { value, method };
  };
  const model = plainModel(instance, capacity);
  const pairMeter = meter.inPairs();
  yield rung(countingBound(instance, model, meter.inPairs()), "counting", false);
  const dual = solveDual(model, pairMeter);
  const isLast = !dual?.converged || dual.multiplier === 0;
  yield rung(dual?.bound ?? Infinity, "minimum-cut", isLast);
  if (!isLast) yield rung(tighten(model, instance.pairCount, dual.bound, pairMeter), "minimum-cut", true);
}

/** All the sparse rungs, if they were last climbed at this capacity. Not for a search, which is steered by its meter. */
export function climbedSparseRungs(instance: Instance, capacity: number): Bound[] | undefined {
  const last = climbed.get(instance);
  return last?.capacity === capacity ? last.rungs : undefined;
}

/** The spectral bound, and semidefinite ones with ever more cuts. They take cubic time. */
export function* denseRungs(instance: Instance, capacity: number, meter: Meter): Generator<Bound> {
  if (instance.n > MAX_SEMIDEFINITE_ITEMS || instance.pairCount === 0) return;
  const problem = arrange(instance);
  const whole = wholeProblem(problem, scaledCapacity(instance, capacity));
  const root = restrict(problem, whole, unrestricted(whole));
  if (root && root.most > 0 && !meter.interrupted()) yield* new SemidefiniteSearch(problem, meter).climb(root);
}
