import { splitCount, splitItem } from "../subproblems/parts.ts";
import type { Restriction, Subproblem } from "../subproblems/subproblem.ts";
import type { Point } from "./point.ts";

/** The range of counts is split while the count's mean square distance from a whole number is above this. */
const SETTLED_COUNT = 0.1;

/** The number of items taken, as the vectors see it. */
function countOf({ free, rank, vectors }: Point): { mean: number; doubt: number } {
  const sum = new Float64Array(rank);
  for (let at = 0; at < vectors.length; at++) sum[at % rank] += vectors[at] / 2;
  const mean = free.length / 2 + sum[0];
  const variance = sum.subarray(1).reduce((total, each) => total + each * each, 0);
  return { mean, doubt: variance + (mean - Math.round(mean)) ** 2 };
}

/** For each spin, the sum of its squared covariances with all spins: how much deciding it says about the others. */
function influences({ free, rank, vectors }: Point): number[] {
  const moments = new Float64Array(rank * rank);
  for (let at = 0; at < vectors.length; at += rank) {
    for (let a = 1; a < rank; a++)
      for (let b = 1; b < rank; b++) moments[a * rank + b] += vectors[at + a] * vectors[at + b];
  }
  return free.map((_, j) => {
    let sum = 0;
    for (let a = 1, at = j * rank; a < rank; a++) {
      for (let b = 1; b < rank; b++) sum += moments[a * rank + b] * vectors[at + a] * vectors[at + b];
    }
    return sum;
  });
}

/** Two parts that cover a subproblem, the more promising first. An item is chosen by its influence and its weight. */
export function branchOnVectors(node: Subproblem, point: Point): Restriction[] {
  const choices = node.free.map(() => 0);
  const { mean, doubt } = countOf(point);
  if (node.fewest < node.most && doubt > SETTLED_COUNT) return splitCount(node, choices, mean);
  const scores = influences(point).map((influence, j) => influence * Math.sqrt(node.weights[j] + 1));
  const item = scores.reduce((best, score, j) => (score > scores[best] ? j : best), 0);
  return splitItem(node, choices, item, point.vectors[item * point.rank]);
}
