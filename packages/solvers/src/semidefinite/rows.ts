import type { Subproblem } from "../subproblems/subproblem.ts";

/**
 * A linear constraint on a subproblem's spins, exactly: at every solution the slack, which is the sum of each
 * coefficient times its spin, lies from 0 to `width`. The last spin is the constant 1.
 */
export interface Row {
  readonly coefficients: number[];
  readonly width: number;
}

export interface Rows {
  /** Null if the count's row implies it. */
  readonly weight: Row | null;
  readonly count: Row;
  /** What was taken off every weight because the count is fixed. It keeps the two rows from being nearly parallel. */
  readonly centre: number;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** All are whole numbers whose sums are exact. */
function rowOf(amounts: number[], least: number, most: number): Row {
  const coefficients = amounts.map((amount) => -amount / 2);
  coefficients.push(most - sum(amounts) / 2);
  return { coefficients, width: Math.max(0, most - least) };
}

/** Halves of sums are exact only below this. */
const MAX_TOTAL_WEIGHT = 2 ** 50;

export function rowsOf({ weights, capacityLeft, mostUnused, fewest, most }: Subproblem): Rows {
  const count = rowOf(
    weights.map(() => 1),
    fewest,
    most,
  );
  const total = sum(weights);
  const centre = fewest === most ? Math.round(total / weights.length) : 0;
  const lightest = Math.max(sum(weights.slice(0, fewest)), capacityLeft - mostUnused);
  const heaviest = sum(weights.slice(weights.length - most));
  if (heaviest <= capacityLeft || total > MAX_TOTAL_WEIGHT) return { weight: null, count, centre };
  const amounts = weights.map((weight) => weight - centre);
  return { weight: rowOf(amounts, lightest - centre * most, capacityLeft - centre * most), count, centre };
}
