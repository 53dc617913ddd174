import type { Meter } from "../meter.ts";
import { boundAtPrice, certifiedLoads } from "./certificate.ts";
import { MinCut } from "./min-cut.ts";
import type { Model } from "./model.ts";
import type { Network } from "./network.ts";
import { firstSplit } from "./split.ts";

export interface Relaxation {
  /** No solution is worth more. */
  bound: number;
  /** The price of one unit of `instance.weights`. */
  multiplier: number;
  /** The breakpoint set that fits, ascending. */
  inner: number[];
  /** The next one, ascending. It contains `inner`, and is too heavy unless the two are equal. */
  outer: number[];
  /** False if a limit on work or memory came first: the bound is then weaker, and the sets are only estimates. */
  converged: boolean;
}

type Breakpoint = Pick<Relaxation, "multiplier" | "inner" | "outer">;

function total(items: number[], values: Float64Array): number {
  return items.reduce((sum, item) => sum + values[item], 0);
}

/** Newton's method on the multiplier. The best sets are nested, so each cut fixes one of its sides for good. */
function findBreakpoint(model: Model, loads: Float64Array, network: Network, meter: Meter): Breakpoint | null {
  const { weights } = model;
  const cut = new MinCut(network, meter);
  let inner: number[] = [];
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
      if (side.length === free.length) return { multiplier, inner, outer: inner.concat(free) };
      free = side;
      continue;
    }
    inner = inner.concat(side);
    if (multiplier === 0) return { multiplier, inner, outer: inner.slice() };
    if (side.length === 0) return { multiplier, inner, outer: inner.concat(free) };
    const taken = new Set(side);
    free = free.filter((i) => !taken.has(i));
    capacityLeft -= sideWeight;
  }
}

/** The best multiplier for the loads as they stand: that of the continuous linear knapsack. */
function estimateBreakpoint({ items, weights, capacity }: Model, loads: Float64Array): Breakpoint {
  const order = items.filter((i) => loads[i] > 0).sort((i, j) => weights[i] / loads[i] - weights[j] / loads[j]);
  let capacityLeft = capacity;
  for (const [rank, i] of order.entries()) {
    capacityLeft -= weights[i];
    if (capacityLeft >= 0) continue;
    return { multiplier: loads[i] / weights[i], inner: order.slice(0, rank), outer: order.slice(0, rank + 1) };
  }
  return { multiplier: 0, inner: order, outer: order.slice() };
}

/** The continuous linear knapsack with these loads for profits. */
export function knapsackBound(model: Model, loads: Float64Array): number {
  return boundAtPrice(model, loads, estimateBreakpoint(model, loads).multiplier);
}

/** The Lagrangian dual of a model's capacity. Null if cancelled. */
export function solveDual(model: Model, meter: Meter, maxBytes?: number): Relaxation | null {
  const { loads, scale, network } = firstSplit(model, meter, maxBytes);
  const found = network && !meter.exhausted ? findBreakpoint(model, loads, network, meter) : null;
  // With no network there was no flow, and the loads are those of the first split.
  const checked = network ? certifiedLoads(model, scale, network, meter) : loads;
  if (meter.cancelled) return null;
  const { multiplier, inner, outer } = found ?? estimateBreakpoint(model, loads);
  return {
    bound: model.constant + boundAtPrice(model, checked, multiplier) / scale,
    multiplier: multiplier / scale,
    inner: inner.sort((i, j) => i - j),
    outer: outer.sort((i, j) => i - j),
    converged: found !== null,
  };
}
