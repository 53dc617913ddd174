import type { Meter } from "../meter.ts";
import { boundAtPrice, certifiedLoads } from "./certificate.ts";
import { MinCut } from "./min-cut.ts";
import type { Model } from "./model.ts";
import type { Network } from "./network.ts";
import { firstSplit } from "./split.ts";

export interface Dual {
  /** No solution is worth more. */
  bound: number;
  /** The price of one unit of `instance.weights`. */
  multiplier: number;
  /** False if a limit on work or memory came first: the bound is then weaker. */
  converged: boolean;
}

function total(items: number[], values: Float64Array): number {
  return items.reduce((sum, item) => sum + values[item], 0);
}

/**
 * The best multiplier, by Newton's method; null on giving up. The best sets are nested, so each cut fixes one of its
 * sides for good. `loads` follows the flow.
 */
function findMultiplier(model: Model, loads: Float64Array, network: Network, meter: Meter): number | null {
  const { weights } = model;
  const cut = new MinCut(network, meter);
  let free = model.items;
  let capacityLeft = model.capacity;
  for (;;) {
    const weight = total(free, weights);
    const multiplier = weight <= capacityLeft ? 0 : Math.max(0, total(free, loads) / weight);
    const price = (i: number): number => Math.floor(multiplier * weights[i]);
    for (const i of free) cut.excess[i] = loads[i] - price(i);
    const side = cut.solve(free);
    for (const i of free) loads[i] = cut.excess[i] + price(i);
    if (!side) return null;
    const sideWeight = total(side, weights);
    if (sideWeight > capacityLeft) {
      if (side.length === free.length) return multiplier;
      free = side;
      continue;
    }
    if (multiplier === 0 || side.length === 0) return multiplier;
    const taken = new Set(side);
    free = free.filter((i) => !taken.has(i));
    capacityLeft -= sideWeight;
  }
}

/** The best multiplier for the loads as they stand: that of the continuous linear knapsack. */
function linearMultiplier({ items, weights, capacity }: Model, loads: Float64Array): number {
  const order = items.filter((i) => loads[i] > 0).sort((i, j) => weights[i] / loads[i] - weights[j] / loads[j]);
  let capacityLeft = capacity;
  for (const i of order) {
    capacityLeft -= weights[i];
    if (capacityLeft < 0) return loads[i] / weights[i];
  }
  return 0;
}

/** The continuous linear knapsack with these loads for profits. */
export function knapsackBound(model: Model, loads: Float64Array): number {
  return boundAtPrice(model, loads, linearMultiplier(model, loads));
}

/** The Lagrangian dual of a model's capacity. Null if cancelled. */
export function solveDual(model: Model, meter: Meter, maxBytes?: number): Dual | null {
  const { loads, scale, network } = firstSplit(model, meter, maxBytes);
  const found = network && !meter.exhausted ? findMultiplier(model, loads, network, meter) : null;
  // With no network there was no flow, and the loads are those of the first split.
  const checked = network ? certifiedLoads(model, scale, network, meter) : loads;
  if (meter.cancelled) return null;
  const multiplier = found ?? linearMultiplier(model, loads);
  return {
    bound: model.constant + boundAtPrice(model, checked, multiplier) / scale,
    multiplier: multiplier / scale,
    converged: found !== null,
  };
}
