import type { RowViews } from "./kernel.ts";

/** The kernel's matrix of couplings: m items, then the constant, in rows of `side` entries. */
export interface Couplings {
  readonly entries: Float32Array;
  readonly m: number;
  readonly side: number;
}

/** The matrix times a vector, over the items alone. */
function times({ entries, m, side }: Couplings, vector: ArrayLike<number>): Float64Array {
  const product = new Float64Array(m);
  for (let i = 0; i < m; i++) {
    let sum = 0;
    for (let j = 0, at = i * side; j < m; j++) sum += entries[at + j] * vector[j];
    product[i] = sum;
  }
  return product;
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>, m: number): number {
  let sum = 0;
  for (let j = 0; j < m; j++) sum += a[j] * b[j];
  return sum;
}

/**
 * The root of the mean square of what is left of the couplings once their part along a row is taken out, in units of
 * the couplings. The row's coefficients have length 1 over the items.
 */
export function spreadOf(couplings: Couplings, coefficients: ArrayLike<number>): number {
  const { entries, m, side } = couplings;
  let squares = 0;
  for (let i = 0; i < m; i++) for (let at = i * side, end = at + i; at < end; at++) squares += 2 * entries[at] ** 2;
  const along = times(couplings, coefficients);
  const left = squares - 2 * dot(along, along, m) + dot(along, coefficients, m) ** 2;
  return Math.sqrt(Math.max(left, 1e-4 * squares)) / m;
}

/**
 * First multipliers for a row, by least squares: the products cancel the couplings' part along the row, and the price
 * cancels the mean gain when every item has this relaxed spin. Without them, a dense instance's vectors would all
 * collapse onto one line before the multipliers had grown.
 */
export function estimateMultipliers(couplings: Couplings, row: RowViews, isEquality: boolean, spin: number): void {
  const { entries, m, side } = couplings;
  const { coefficients, taken, left } = row;
  const along = times(couplings, coefficients);
  const half = dot(along, coefficients, m) / 2;
  let price = 0;
  for (let j = 0; j < m; j++) {
    const factor = half * coefficients[j] - along[j];
    taken[j] = isEquality ? factor : Math.max(0, factor);
    left[j] = taken[j] - factor;
    price -= spin * along[j] + coefficients[j] * entries[m * side + j] + spin * factor + taken[j] + left[j];
  }
  taken[m] = isEquality ? price : Math.max(0, price);
}
