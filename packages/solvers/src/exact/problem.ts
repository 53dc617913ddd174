import { forEachPair, type Instance } from "@bafsa/qkp";

/** An instance as the tree reads it. The tree numbers the items lightest first. */
export interface Problem {
  readonly n: number;
  /** The instance's number for each item. */
  readonly names: number[];
  readonly weights: number[];
  readonly profits: number[];
  /** The profit of the pair i < j, at `rowStart(j) + i`. */
  readonly pairs: Float64Array;
  /** The sum of the profits' absolute values. */
  readonly size: number;
}

/** Where row j of a triangle starts. It holds the j items before it, padded to a multiple of four. */
export function rowStart(j: number): number {
  const blocks = (j + 2) >> 2;
  return 4 * blocks * (j - 1) - 8 * blocks * (blocks - 1);
}

export function pairProfit({ pairs }: Problem, i: number, j: number): number {
  return i < j ? pairs[rowStart(j) + i] : pairs[rowStart(i) + j];
}

export function arrange(instance: Instance): Problem {
  const { n } = instance;
  const names = Array.from({ length: n }, (_, item) => item).sort((a, b) => instance.weights[a] - instance.weights[b]);
  const places = new Int32Array(n);
  for (let place = 0; place < n; place++) places[names[place]] = place;
  const profits = names.map((item) => instance.profits[item]);
  const pairs = new Float64Array(rowStart(n));
  let size = profits.reduce((sum, profit) => sum + Math.abs(profit), 0);
  forEachPair(instance, (i, j, profit) => {
    pairs[rowStart(Math.max(places[i], places[j])) + Math.min(places[i], places[j])] = profit;
    size += Math.abs(profit);
  });
  return { n, names, weights: names.map((item) => instance.weights[item]), profits, pairs, size };
}
