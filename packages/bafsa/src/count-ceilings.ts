import { forEachPair, type Instance } from "@bafsa/qkp";
import { eigenvalueCeiling } from "./spectrum.ts";

/** Entry k is the sum of the k largest. */
function largestSums(values: Float64Array): number[] {
  const sums = [0];
  for (const value of values.toSorted().reverse()) sums.push(sums[sums.length - 1] + value);
  return sums;
}

/**
 * Entry k is at least the value of any point with at most k items, whatever the capacity; Infinity where unknown.
 * A point x of k items is s + z, with s = k / n in every place and z summing to zero. With r the row sums of P,
 * x'Px = 2s r'x - s^2 sum(r) + z'Pz, and z'z = k(1 - s).
 */
export function countCeilings(instance: Instance): Float64Array {
  const { n, profits } = instance;
  const rowSums = new Float64Array(n);
  forEachPair(instance, (i, j, profit) => {
    rowSums[i] += profit;
    rowSums[j] += profit;
  });
  const eigenvalue = eigenvalueCeiling(instance, rowSums);
  const ceilings = new Float64Array(n + 1);
  if (eigenvalue === null) return ceilings.fill(Number.POSITIVE_INFINITY);
  const own = largestSums(profits);
  const rows = largestSums(rowSums);
  for (let k = 1; k <= n; k++) {
    const share = k / n;
    const pairs = share * rows[k] + (eigenvalue * k * (1 - share) - share ** 2 * rows[n]) / 2;
    ceilings[k] = Math.max(ceilings[k - 1], own[k] + pairs);
  }
  return ceilings;
}
