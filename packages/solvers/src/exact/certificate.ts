import { type Problem, rowStart } from "./problem.ts";
import type { Subproblem } from "./subproblem.ts";

/** No solution is worth more than `bound`, less 2 |slope| for each item whose spin has the other sign than its slope. */
export interface Certificate {
  readonly bound: number;
  readonly slopes: number[];
}

/**
 * With spins s of +1 or -1 for the free items, adds to the profit two terms that no solution makes negative:
 *
 *   (unused weight) (weightPrice + sum of weightFactor s) + (unused count) (countPrice + sum of countFactor s)
 *
 * Each product q s_i s_j of the result is at most |q| + share (|q| s_i - q s_j) for any share from -1 to 1,
 * which leaves a linear function. Multipliers that are not numbers give a bound that is none, and prunes nothing.
 */
export function certify(problem: Problem, node: Subproblem): Certificate {
  const { free, weights, gains, multipliers } = node;
  const { weightFactors, countPrice, shares } = multipliers;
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
  const room = 2 * node.room - totalWeight;
  const count = 2 * (countPrice > 0 ? node.most : node.fewest) - m;

  let bound = node.value + room * weightPrice + count * countPrice;
  const slopes: number[] = [];
  for (let j = 0; j < m; j++) {
    const weight = weights[j];
    const weightFactor = weightFactors[j];
    const countFactor = countFactors[j];
    const profitRow = rowStart(free[j]);
    const shareRow = rowStart(j);
    let constant = gains[j] / 2 - weight * weightFactor - countFactor;
    let slope = gains[j] / 2 - weight * weightPrice + room * weightFactor - countPrice + count * countFactor;
    for (let i = 0; i < j; i++) {
      const quarter = problem.pairs[profitRow + free[i]] * 0.25;
      const q = quarter - weightFactors[i] * weight - weightFactor * weights[i] - countFactors[i] - countFactor;
      const share = shares === null ? 0 : shares[shareRow + i];
      constant += quarter + Math.abs(q);
      slopes[i] += quarter + share * Math.abs(q);
      slope += quarter - share * q;
    }
    bound += constant;
    slopes.push(slope);
  }
  for (const slope of slopes) bound += Math.abs(slope);

  // A term passes through under 4 (n + 8) roundings, and the terms' absolute values sum to under 8 `size`.
  const size =
    problem.size +
    (node.room + totalWeight) * (weightPrice + weightFactorSize) +
    m * (Math.abs(countPrice) + countFactorSize);
  return { bound: bound + 32 * (problem.n + 8) * (size * Number.EPSILON + Number.MIN_VALUE * problem.n), slopes };
}
