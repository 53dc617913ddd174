import type { Meter } from "../meter.ts";
import { forEachModelPair, type Model } from "./model.ts";
import { Network } from "./network.ts";

/** Every pair's profit, shared out between its two items. No set is worth more than the sum of its loads. */
interface Split {
  /** Each item's own profit and its shares, times `scale` and rounded up: whole numbers, so flows are exact. */
  readonly loads: Float64Array;
  readonly scale: number;
  /** Null if the model is too large for one. */
  readonly network: Network | null;
}

/** Gives each pair to the item with less profit per weight, as peeling would. That is close to the best split. */
export function firstSplit(model: Model, meter: Meter, maxBytes?: number): Split {
  const { items, weights, profits } = model;
  const degrees = new Uint32Array(weights.length);
  const merits = profits.slice();
  let magnitude = items.reduce((sum, i) => sum + Math.abs(profits[i]), 0);
  forEachModelPair(model, meter, (i, j, profit) => {
    degrees[i]++;
    degrees[j]++;
    merits[i] += profit;
    merits[j] += profit;
  });
  for (const i of items) {
    magnitude += (merits[i] - profits[i]) / 2;
    merits[i] /= weights[i];
  }

  // A power of two that brings every sum of loads to about 2^50 at most, where whole numbers are exact.
  const scale = 2 ** Math.min(900, 50 - Math.ceil(Math.log2(magnitude)));
  const loads = new Float64Array(weights.length);
  for (const i of items) loads[i] = Math.ceil(profits[i] * scale);
  const network = Network.withDegrees(degrees, maxBytes);
  forEachModelPair(model, meter, (i, j, profit) => {
    const holder = merits[i] < merits[j] ? i : j;
    const share = Math.ceil(profit * scale);
    loads[holder] += share;
    network?.add(holder, i + j - holder, share);
  });
  return { loads, scale, network };
}
