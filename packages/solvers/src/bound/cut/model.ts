import { forEachPairInRow, type Instance, type PairVisitor, scaledCapacity } from "@bafsa/qkp";
import type { Meter } from "../meter.ts";

/** A knapsack without negative pairs, in which every solution of an instance is worth at least its true value. */
export interface Model {
  readonly weights: Float64Array;
  readonly capacity: number;
  /** The items that fit on their own, ascending. No other has a pair. */
  readonly items: number[];
  readonly constant: number;
  readonly profits: Float64Array;
  /** Each positive pair is in the row of one of its items: in a plain model, the first. */
  forEachPairInRow(i: number, visit: PairVisitor): void;
  /** What the visit of one row costs, on average. */
  readonly rowWork: number;
}

/** The instance itself, less its negative pairs. */
export function plainModel(instance: Instance, userCapacity: number): Model {
  const { n, weights, profits } = instance;
  const capacity = scaledCapacity(instance, userCapacity);
  return {
    weights,
    capacity,
    items: Array.from(weights.keys()).filter((item) => weights[item] <= capacity),
    constant: 0,
    profits,
    forEachPairInRow: (row, visit) =>
      forEachPairInRow(instance, row, (i, j, profit) => {
        if (profit > 0 && weights[j] <= capacity) visit(i, j, profit);
      }),
    rowWork: 1 + instance.pairs.values.length / n,
  };
}

/** Stops short only when cancelled. */
export function forEachModelPair(model: Model, meter: Meter, visit: PairVisitor): void {
  for (const i of model.items) {
    if (meter.cancelled) return;
    model.forEachPairInRow(i, visit);
    meter.spend(model.rowWork);
  }
}
