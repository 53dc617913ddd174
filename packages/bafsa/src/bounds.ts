import { forEachPair, type Instance } from "@bafsa/qkp";

/** `base` plus the chosen items' terms, none of them negative. */
export interface LinearBound {
  readonly base: number;
  readonly terms: Float64Array;
}

/** Tightening reads every pair once a pass, which pays only on small instances. */
const MAX_PAIR_VISITS = 4_000_000;
const MAX_PASSES = 8;
/** Of the sum of all absolute profits: far more than rounding can move a bound or a value. */
const ROUNDING_MARGIN = 1e-6;

/**
 * For each item, at least what it adds to any feasible point: its own profit and half of its pairs' profits.
 * Its partners share a knapsack, so at any price per unit of weight they bring no more than the price of the room
 * plus each one's profit above its own price. Every price gives a valid ceiling; bisection finds a good one.
 */
function itemCeilings(instance: Instance, capacity: number): Float64Array {
  const { n, weights, profits, pairCount } = instance;
  const passes = Math.max(1, Math.min(MAX_PASSES, Math.floor(MAX_PAIR_VISITS / pairCount)));
  const ceilings = new Float64Array(n).fill(Number.POSITIVE_INFINITY);
  const [price, low, high, excess, load] = Array.from({ length: 5 }, () => new Float64Array(n));
  const offer = (item: number, partner: number, profit: number): void => {
    const gain = profit - price[item] * weights[partner];
    if (gain <= 0) return;
    excess[item] += gain;
    load[item] += weights[partner];
  };
  for (let pass = 0; pass < passes; pass++) {
    excess.fill(0);
    load.fill(0);
    forEachPair(instance, (i, j, profit) => {
      offer(i, j, profit);
      offer(j, i, profit);
    });
    for (let item = 0; item < n; item++) {
      const room = Math.max(0, capacity - weights[item]);
      ceilings[item] = Math.min(ceilings[item], profits[item] + (price[item] * room + excess[item]) / 2);
      if (pass === 0) high[item] = excess[item] / Math.max(1, room);
      (load[item] > room ? low : high)[item] = price[item];
      price[item] = (low[item] + high[item]) / 2;
    }
  }
  return ceilings.map((ceiling, item) => (weights[item] > capacity ? 0 : Math.max(0, ceiling)));
}

/** The ratio of ceiling to weight at which the best items overfill the room. */
function marginalPrice(ceilings: Float64Array, weights: Float64Array, room: number): number {
  const ratios = ceilings.map((ceiling, item) => ceiling / weights[item]);
  const heavy = Array.from(weights.keys()).filter((item) => weights[item] > 0);
  let load = 0;
  for (const item of heavy.sort((a, b) => ratios[b] - ratios[a])) {
    load += weights[item];
    if (load > room) return ratios[item];
  }
  return 0;
}

function roundingMargin({ profits, pairs }: Instance): number {
  let magnitude = 0;
  for (const list of [profits, pairs.values]) for (let k = 0; k < list.length; k++) magnitude += Math.abs(list[k]);
  return magnitude * ROUNDING_MARGIN;
}

/**
 * `decoded` is at least the value of a feasible point. `raw` is at least the value of every feasible subset of a
 * point, by the same pricing of weight; its price suits a random point, which has half of the items.
 */
export function linearBounds(instance: Instance, capacity: number): { raw: LinearBound; decoded: LinearBound } {
  const ceilings = itemCeilings(instance, capacity);
  const price = marginalPrice(ceilings, instance.weights, 2 * capacity);
  const surpluses = ceilings.map((ceiling, item) => Math.max(0, ceiling - price * instance.weights[item]));
  const margin = roundingMargin(instance);
  return { raw: { base: margin + price * capacity, terms: surpluses }, decoded: { base: margin, terms: ceilings } };
}
