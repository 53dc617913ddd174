import type { Meter } from "../meter.ts";
import { forEachModelPair, type Model } from "./model.ts";

/** The pairs with each item named by its rank. A row is ascending, and its later ranks start at `later`. */
export interface Neighbours {
  readonly first: Uint32Array;
  readonly later: Uint32Array;
  readonly heads: Uint32Array;
  readonly profits: Float64Array;
}

export function rankedNeighbours(model: Model, order: number[], meter: Meter): Neighbours {
  const n = order.length;
  const rank = new Uint32Array(model.weights.length);
  for (const [k, i] of order.entries()) rank[i] = k;
  const first = new Uint32Array(n + 1);
  const later = new Uint32Array(n);
  forEachModelPair(model, meter, (i, j) => {
    first[rank[i] + 1]++;
    first[rank[j] + 1]++;
    later[Math.max(rank[i], rank[j])]++;
  });
  for (let k = 0; k < n; k++) {
    first[k + 1] += first[k];
    later[k] += first[k];
  }
  const heads = new Uint32Array(first[n]);
  const profits = new Float64Array(first[n]);
  const append = (next: Uint32Array, tail: number, head: number, profit: number): void => {
    heads[next[tail]] = head;
    profits[next[tail]++] = profit;
  };
  const unsorted = later.slice();
  forEachModelPair(model, meter, (i, j, profit) =>
    append(unsorted, Math.min(rank[i], rank[j]), Math.max(rank[i], rank[j]), profit),
  );
  // Mirroring one half of the rows in order sorts the other half.
  for (const [from, to, next] of [
    [later, first.subarray(1), first.slice()],
    [first, later, later.slice()],
  ]) {
    for (let k = 0; k < n && !meter.cancelled; k++) {
      for (let arc = from[k]; arc < to[k]; arc++) append(next, heads[arc], k, profits[arc]);
      meter.spend(to[k] - from[k]);
    }
  }
  return { first, later, heads, profits };
}
