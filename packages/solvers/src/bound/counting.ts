import { type Instance, profitMagnitude, rulesOf } from "@bafsa/qkp";
import { mostThatFit } from "../subproblems/subproblem.ts";
import { knapsackBound } from "./cut/dual.ts";
import { forEachModelPair, type Model } from "./cut/model.ts";
import type { Meter } from "./meter.ts";

const SAMPLE_SIZE = 1024;

/** The profits above which about these numbers of pairs lie, from an even sample. Any thresholds give a valid bound. */
function thresholdsFor({ pairs: { values } }: Instance, counts: number[]): number[] {
  const size = Math.min(SAMPLE_SIZE, values.length);
  const sample = new Float64Array(size).map((_, k) => values[Math.floor((k * values.length) / size)]).sort();
  return counts.map((count) => Math.max(0, sample[size - 1 - Math.floor((size * count) / values.length)] ?? 0));
}

/**
 * If at most K items fit, an item has at most K - 1 partners, and for any threshold t its pairs with them are worth at
 * most (K - 1) t plus all that its pairs exceed t by. Each item is given half of that, which leaves a linear knapsack.
 */
export function countingBound(instance: Instance, model: Model, meter: Meter): number {
  const { n } = instance;
  const { items, weights, profits, capacity } = model;
  const most = Math.min(rulesOf(instance).maxItems, mostThatFit(weights.toSorted(), capacity));
  const partners = Math.max(0, most - 1);
  const [high, low] = thresholdsFor(instance, [(most * partners) / 2, (n * partners) / 2]);
  const [aboveHigh, aboveLow] = [new Float64Array(n), new Float64Array(n)];
  forEachModelPair(model, meter, (i, j, profit) => {
    if (profit <= low) return;
    aboveLow[i] += profit - low;
    aboveLow[j] += profit - low;
    if (profit <= high) return;
    aboveHigh[i] += profit - high;
    aboveHigh[j] += profit - high;
  });
  const loads = profits.map(
    (own, i) => own + Math.min(partners * high + aboveHigh[i], partners * low + aboveLow[i]) / 2,
  );
  const largest = Float64Array.from(items, (i) => Math.max(0, loads[i]))
    .sort()
    .reverse()
    .subarray(0, most);
  const bound = Math.min(
    knapsackBound(model, loads),
    largest.reduce((sum, load) => sum + load, 0),
  );
  // A load's terms have one sign, apart from its own profit, so each rounding is relative to the bound or to that.
  return bound + (2 * n + 8) * (Number.EPSILON * (bound + profitMagnitude(instance)) + Number.MIN_VALUE);
}
