// The check on which the minimum cut's bound rests. It trusts neither the flow nor the price.
import type { Meter } from "../meter.ts";
import { forEachModelPair, type Model } from "./model.ts";
import type { Network } from "./network.ts";

/**
 * Each item's own profit and its shares of its pairs, times `scale` and rounded up. The network only proposes the first
 * item's share: the second gets the rest. So whatever it holds, no set is worth more than the sum of its loads.
 */
export function certifiedLoads(model: Model, scale: number, network: Network, meter: Meter): Float64Array {
  const loads = new Float64Array(model.weights.length);
  for (const i of model.items) loads[i] = Math.ceil(model.profits[i] * scale);
  const nextShare = network.shareReader();
  forEachModelPair(model, meter, (i, j, profit) => {
    const whole = Math.ceil(profit * scale);
    const proposed = Math.floor(nextShare(i, j));
    const share = proposed >= 0 && proposed <= whole ? proposed : 0;
    loads[i] += share;
    loads[j] += whole - share;
  });
  return loads;
}

/** A bound on the linear knapsack with these loads for profits, for any price of weight that is not negative. */
export function boundAtPrice({ items, weights, capacity }: Model, loads: Float64Array, price: number): number {
  if (!(price >= 0)) return Infinity;
  let value = price * capacity;
  let magnitude = value;
  for (const i of items) {
    value += Math.max(0, loads[i] - price * weights[i]);
    magnitude += Math.max(0, loads[i]);
  }
  return value + (items.length + 4) * Number.EPSILON * magnitude;
}
