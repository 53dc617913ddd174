import { forEachPair, type Instance } from "@bafsa/qkp";

/** The proof takes n^3 / 6 steps: a few tenths of a second at this size. */
const MAX_ITEMS = 1000;
/** Multiples of the usual top eigenvalue of a random matrix, which are tried in turn. */
const GUESSES = [1.06, 1.3, 2];

/** The pair profits as a symmetric matrix, with every row and column shifted to sum to zero. */
function centredMatrix(instance: Instance, rowSums: Float64Array): Float64Array {
  const { n } = instance;
  const mean = rowSums.reduce((total, sum) => total + sum, 0) / n ** 2;
  const matrix = new Float64Array(n * n);
  forEachPair(instance, (i, j, profit) => {
    matrix[i * n + j] = profit;
    matrix[j * n + i] = profit;
  });
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) matrix[i * n + j] += mean - (rowSums[i] + rowSums[j]) / n;
  return matrix;
}

/** In two sums, so that each addition need not wait for the last. */
function dot(values: Float64Array, first: number, second: number, length: number): number {
  let even = length % 2 ? values[first + length - 1] * values[second + length - 1] : 0;
  let odd = 0;
  for (let k = 1; k < length; k += 2) {
    even += values[first + k - 1] * values[second + k - 1];
    odd += values[first + k] * values[second + k];
  }
  return even + odd;
}

/** True exactly when `limit * I - matrix` has a Cholesky factor. */
function eigenvaluesBelow(matrix: Float64Array, n: number, limit: number): boolean {
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      factor[i * n + j] = (-matrix[i * n + j] - dot(factor, i * n, j * n, j)) / factor[j * n + j];
    }
    const pivot = limit - matrix[i * n + i] - dot(factor, i * n, i * n, i);
    if (!(pivot > 0)) return false;
    factor[i * n + i] = Math.sqrt(pivot);
  }
  return true;
}

/**
 * A proven L with z'Pz <= L z'z for every z that sums to zero, where P is the symmetric matrix of pair profits.
 * Null when the instance is too large for the proof, or too structured for L to be of use.
 */
export function eigenvalueCeiling(instance: Instance, rowSums: Float64Array): number | null {
  const { n } = instance;
  if (n > MAX_ITEMS) return null;
  const matrix = centredMatrix(instance, rowSums);
  const usual = 2 * Math.sqrt(dot(matrix, 0, 0, n * n) / n);
  if (!Number.isFinite(usual)) return null;
  return GUESSES.map((guess) => guess * usual).find((limit) => eigenvaluesBelow(matrix, n, limit)) ?? null;
}
