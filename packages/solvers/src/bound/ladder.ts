import type { Bound, Instance } from "@bafsa/qkp";
import { reduce } from "../rules/reduce.ts";
import { hasLosses } from "../subproblems/problem.ts";
import { guessOptimum } from "./cut/guess.ts";
import { plainModel } from "./cut/model.ts";
import { Meter } from "./meter.ts";
import { boundRounding, climbedSparseRungs, denseRungs, positiveProfits, sparseRungs } from "./rungs.ts";

/** With no time given, the dense rungs are climbed only on so few items, and no further once this much work is done. */
const UNASKED = { items: 600, work: 2e7 };
/** Nor are they climbed if the bound is already within this share of a greedy estimate. */
const CLOSE_ENOUGH = 0.03;

export interface BoundOptions {
  /**
   * Seconds to spend on lowering the bound further, after the bound that is always computed. The result then depends on
   * the machine's speed. None by default.
   */
  seconds?: number;
  /** The value of a known solution. The extra time ends if the bound comes down to it. */
  enough?: number;
  /** Called often. Once it returns true, the extra time ends. */
  hurried?: () => boolean;
  /** Called often. Once it returns true, the work ends with no bound. */
  cancelled?: () => boolean;
  /** Whether to take the sparse rungs from an earlier climb, such as that of `exact`. The bound is the same. */
  reuse?: boolean;
}

function looksLoose(instance: Instance, capacity: number, bound: number): boolean {
  if (instance.rules || hasLosses(instance)) return true;
  const model = plainModel(instance, capacity);
  return model.items.length > 0 && bound > (1 + CLOSE_ENOUGH) * guessOptimum(model, new Meter()).value;
}

/** The lowest bound of the ladder for an instance whose only rules are counts and conflicts. Not yet rounded. */
function climb(instance: Instance, capacity: number, options: BoundOptions): Bound | null {
  const { seconds = 0, enough = -Infinity, hurried = () => false, cancelled = () => false } = options;
  let [deadline, abandoned] = [Infinity, false];
  const meter = new Meter(() => {
    abandoned ||= cancelled();
    return abandoned || (deadline < Infinity && (performance.now() > deadline || hurried()));
  });
  let lowest = positiveProfits(instance);
  const keep = (rung: Bound): boolean => {
    if (!meter.cancelled && rung.value < lowest.value) lowest = rung;
    return !meter.cancelled;
  };
  const sparse = (options.reuse && climbedSparseRungs(instance, capacity)) || sparseRungs(instance, capacity, meter);
  for (const rung of sparse) if (!keep(rung)) return null;

  const isCheap = instance.n <= UNASKED.items && looksLoose(instance, capacity, lowest.value);
  const unaskedEnd = isCheap ? meter.spent + UNASKED.work : 0;
  const rungs = denseRungs(instance, capacity, meter);
  const climbs = (): boolean => {
    const next = rungs.next();
    return !next.done && keep(next.value);
  };
  while (meter.spent < unaskedEnd && climbs());
  deadline = performance.now() + 1000 * seconds;
  const isEnough = (): boolean => (instance.integral ? Math.floor(lowest.value) : lowest.value) <= enough;
  while (seconds > 0 && !isEnough() && !meter.interrupted() && climbs());
  return abandoned ? null : lowest;
}

/**
 * A value that no solution exceeds, and the method that gave it. With no `seconds` it is a function of the instance and
 * the capacity. Null if cancelled, or if the rules clash.
 */
export function boundOf(instance: Instance, capacity: number, options: BoundOptions = {}): Bound | null {
  const reduced = reduce(instance, capacity);
  if ("clash" in reduced) return null;
  const enough = (options.enough ?? -Infinity) - reduced.constant;
  const open: Bound | null = reduced.instance
    ? climb(reduced.instance, reduced.capacity, { ...options, enough })
    : { value: 0, method: "counting" };
  // Whole profits are rounded down before the constant is added, so that the sum is exact.
  return open && { value: reduced.constant + boundRounding(instance)(open.value), method: open.method };
}
