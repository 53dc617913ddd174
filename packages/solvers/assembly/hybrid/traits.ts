// What a run measures of its instance, to choose its moves.

import { forgetLinks, linkedShare } from "./flips/links";
import { itemCount, sparse, weights } from "./instance";
import { capacity } from "./solution";

/** Weights are narrow when their standard deviation is below this share of their mean. */
const NARROW_VARIATION = 0.25;
/** The share of the pair profit in each item's few largest pairs, above which the items may form tight clusters. */
const SPARSE_CLUSTER_SHARE = 0.25;
const DENSE_CLUSTER_SHARE = 0.4;
/** In a smaller dense instance, a few pairs are a large share of any row. */
const LEAST_DENSE_CLUSTERED = 500;

export let equalWeights = false;
/** True of equal weights too. */
export let narrowWeights = false;
export let clustered = false;

function measureWeights(): void {
  let count: f64 = 0;
  let sum: f64 = 0;
  let squares: f64 = 0;
  let lightest = Infinity;
  let heaviest: f64 = 0;
  for (let item = 0; item < itemCount; item++) {
    const weight = weights[item];
    if (weight > capacity) continue;
    count++;
    sum += weight;
    squares += weight * weight;
    lightest = min(lightest, weight);
    heaviest = max(heaviest, weight);
  }
  equalWeights = lightest === heaviest && heaviest > 0;
  narrowWeights = count * squares < (1 + NARROW_VARIATION * NARROW_VARIATION) * sum * sum;
}

export function measureTraits(): void {
  measureWeights();
  forgetLinks();
  if (sparse) clustered = linkedShare() > SPARSE_CLUSTER_SHARE;
  else clustered = itemCount >= LEAST_DENSE_CLUSTERED && linkedShare() > DENSE_CLUSTER_SHARE;
}
