import { type Problem, rowStart } from "../../subproblems/problem.ts";
import type { Subproblem } from "../../subproblems/subproblem.ts";

/** A bound on a subproblem, and the function of the spins that it comes from. */
export interface Certificate {
  readonly bound: number;
  /** Each spin's coefficient once the products are made linear. */
  readonly slopes: number[];
  /** Each product's coefficient q, as a triangle. */
  readonly couplings: Float64Array;
}

/**
 * With spins s of +1 or -1 for the free items, adds to the profit two terms that no solution makes negative:
 *
 *   (unused weight) (weightPrice + sum of weightFactor s) + (unused count) (countPrice + sum of countFactor s)
 *
 * Each product q s_i s_j of the result is at most |q| + share (|q| s_i - q s_j) for any share from -1 to 1,
 * which leaves a linear function. `couplings` is space that the certificate holds until the next call.
 */
export function certify(problem: Problem, node: Subproblem, couplings: Float64Array): Certificate {
  const { free, weights, gains, multipliers } = node;
  const { weightFactors, countPrice } = multipliers;
  const shares = multipliers.pairs?.shares ?? null;
  const m = free.length;
  // Only a fixed count is zero at every solution, whatever the sign of its multiplier.
  const countFactors = node.fewest === node.most ? multipliers.countFactors : free.map(() => 0);
  let totalWeight = 0;
  let weightFactorSize = 0;
  let countFactorSize = 0;
  for (let j = 0; j < m; j++) {
    totalWeight += weights[j];
    weightFactorSize += Math.abs(weightFactors[j]);
    countFactorSize += Math.abs(countFactors[j]);
  }
  const weightPrice = Math.max(multipliers.weightPrice, weightFactorSize);
  const spinCapacity = 2 * node.capacityLeft - totalWeight;
  const count = 2 * (countPrice > 0 ? node.most : node.fewest) - m;

  let bound = node.value + spinCapacity * weightPrice + count * countPrice;
  const slopes: number[] = [];
  for (let j = 0; j < m; j++) {
    const weight = weights[j];
    const weightFactor = weightFactors[j];
    const countFactor = countFactors[j];
    const profitRow = rowStart(free[j]);
    const shareRow = rowStart(j);
    let constant = gains[j] / 2 - weight * weightFactor - countFactor;
    let slope = gains[j] / 2 - weight * weightPrice + spinCapacity * weightFactor - countPrice + count * countFactor;
    for (let i = 0; i < j; i++) {
      const quarter = problem.pairs[profitRow + free[i]] * 0.25;
      const q = quarter - weightFactors[i] * weight - weightFactor * weights[i] - countFactors[i] - countFactor;
      const share = shares === null ? 0 : shares[shareRow + i];
      couplings[shareRow + i] = q;
      constant += quarter + Math.abs(q);
      slopes[i] += quarter + share * Math.abs(q);
      slope += quarter - share * q;
    }
    bound += constant;
    slopes.push(slope);
  }
  for (const slope of slopes) bound += Math.abs(slope);

  // Here and in `boundsAgainst`, a term passes through under 4 (n + 8) roundings of half an epsilon each,
  // and the terms' absolute values sum to under 32 `size`.
  const size =
    problem.size +
    (node.capacityLeft + totalWeight) * (weightPrice + weightFactorSize) +
    m * (Math.abs(countPrice) + countFactorSize);
  return {
    bound: bound + 64 * (problem.n + 8) * (size * Number.EPSILON + Number.MIN_VALUE * problem.n),
    slopes,
    couplings,
  };
}

/**
 * For each item, a bound on the solutions in which its spin goes against its slope. Once that spin is known,
 * its products are linear as they stand, and need no shares.
 */
export function boundsAgainst({ multipliers }: Subproblem, { bound, slopes, couplings }: Certificate): number[] {
  const shares = multipliers.pairs?.shares ?? null;
  const against = slopes.map((slope) => (slope > 0 ? -1 : 1));
  const bounds = slopes.map((slope) => bound - 2 * Math.abs(slope));
  for (let j = 1; j < slopes.length; j++) {
    const row = rowStart(j);
    const slope = slopes[j];
    const spin = against[j];
    let change = 0;
    for (let i = 0; i < j; i++) {
      const q = couplings[row + i];
      const share = shares === null ? 0 : shares[row + i];
      const size = Math.abs(q);
      const toI = share * size;
      const toJ = -share * q;
      change += Math.abs(slopes[i] - toI + q * spin) - Math.abs(slopes[i]) - size - toJ * spin;
      bounds[i] += Math.abs(slope - toJ + q * against[i]) - Math.abs(slope) - size - toI * against[i];
    }
    bounds[j] += change;
  }
  return bounds;
}
