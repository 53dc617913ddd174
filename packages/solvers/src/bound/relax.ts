import { type Instance, profitMagnitude } from "@bafsa/qkp";
import { type Relaxation, solveDual } from "./dual.ts";
import { Meter } from "./meter.ts";
import { plainModel } from "./model.ts";
import { tighten } from "./tighten.ts";

export type { Relaxation };

/** Whole profits have a whole optimum. Real ones are summed with rounding, which may put a value above its true one. */
function settle(instance: Instance, bound: number): number {
  if (instance.integral) return Math.floor(bound);
  return bound + (instance.n + instance.pairCount) * Number.EPSILON * profitMagnitude(instance);
}

/**
 * The Lagrangian relaxation of the capacity (in the user's units), by parametric minimum cut. Negative pairs count as
 * zero, and an item that is too heavy on its own is in neither set. Deterministic. Null only if cancelled.
 */
export function relax(instance: Instance, capacity: number, cancelled?: () => boolean): Relaxation | null {
  const dual = solveDual(plainModel(instance, capacity), new Meter(cancelled));
  return dual && { ...dual, bound: settle(instance, dual.bound) };
}

/** A value that no solution exceeds, and at most that of `relax`. Deterministic. Null only if cancelled. */
export function upperBound(instance: Instance, capacity: number, cancelled?: () => boolean): number | null {
  const model = plainModel(instance, capacity);
  const meter = new Meter(cancelled);
  const dual = solveDual(model, meter);
  if (!dual) return null;
  const bound =
    dual.converged && dual.multiplier > 0 ? tighten(model, instance.pairCount, dual.bound, meter) : dual.bound;
  return meter.cancelled ? null : settle(instance, bound);
}
