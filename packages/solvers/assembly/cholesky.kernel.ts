// The Cholesky factorisation, in double precision, on which src/semidefinite/certificate.ts rests.
// Each entry is a sum of products in some order and one division or square root, as the usual error bound assumes.
// The exports are typed in src/semidefinite/factorisation.ts.
import { abandoned, Region, reserve, spend, startPolling, unreserved } from "@bafsa/wasm/assembly";

export { work } from "@bafsa/wasm/assembly";

/** Work is counted in about nanoseconds. */
const POLL_WORK = 2_000_000;
/** This many rows stay in the cache while the rows above them pass by. */
const PANEL = 16;

/** The lower triangle with its diagonal. The rows come in blocks of four, each as long as the last of its block. */
export let matrix = unreserved<f64>();

export function reserveRegions(entries: i32): void {
  matrix = reserve<f64>(entries);
}

function row(i: i32): Region<f64> {
  const block = i >> 2;
  return matrix.from(4 * (block + 1) * (i - 2 * block));
}

/** Takes the sum of the lanes of `first` from entry j, and that of `second` from entry j + 1. */
function subtractSums(target: Region<f64>, j: i32, first: v128, second: v128): void {
  const sums = f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
  target.setVector(j, f64x2.sub(target.vector(j), sums));
}

/**
 * Takes from the entries j to j + 3 of two rows their products with the rows j to j + 3, over the columns before j.
 * It may also change entries above the diagonal, and the row after the last: the host leaves room, and no result uses them.
 */
function subtractProducts(upper: Region<f64>, lower: Region<f64>, j: i32): void {
  let a0 = f64x2.splat(0);
  let a1 = a0;
  let a2 = a0;
  let a3 = a0;
  let b0 = a0;
  let b1 = a0;
  let b2 = a0;
  let b3 = a0;
  const block = row(j).at(0);
  const rowBytes = usize(j + 4) << 3;
  for (let k: usize = 0; k < usize(j) << 3; k += 16) {
    const a = v128.load(upper.at(0) + k);
    const b = v128.load(lower.at(0) + k);
    const first = v128.load(block + k);
    a0 = f64x2.add(a0, f64x2.mul(a, first));
    b0 = f64x2.add(b0, f64x2.mul(b, first));
    const second = v128.load(block + rowBytes + k);
    a1 = f64x2.add(a1, f64x2.mul(a, second));
    b1 = f64x2.add(b1, f64x2.mul(b, second));
    const third = v128.load(block + 2 * rowBytes + k);
    a2 = f64x2.add(a2, f64x2.mul(a, third));
    b2 = f64x2.add(b2, f64x2.mul(b, third));
    const fourth = v128.load(block + 3 * rowBytes + k);
    a3 = f64x2.add(a3, f64x2.mul(a, fourth));
    b3 = f64x2.add(b3, f64x2.mul(b, fourth));
  }
  subtractSums(upper, j, a0, a1);
  subtractSums(upper, j + 2, a2, a3);
  subtractSums(lower, j, b0, b1);
  subtractSums(lower, j + 2, b2, b3);
}

/** Finishes row i's entries in the block of columns from `first`. Its pivot, if there, is left without its root. */
function finishBlock(i: i32, first: i32): void {
  const entries = row(i);
  for (let j = first; j <= min(i, first + 3); j++) {
    const above = row(j);
    let entry = entries[j];
    for (let k = first; k < j; k++) entry -= entries[k] * above[k];
    entries[j] = j < i ? entry / above[j] : entry;
  }
}

/** Factors the rows from `top` up to `end`. False at a pivot before `last` that is not positive. */
function factorPanel(top: i32, end: i32, last: i32): bool {
  for (let j = 0; j < end; j += 4) {
    const start = max(top, j);
    for (let i = start; i < end; i += 2) subtractProducts(row(i), row(i + 1), j);
    for (let i = start; i < end; i++) {
      finishBlock(i, j);
      if (i >= j + 4 || i === last) continue;
      if (!(row(i)[i] > 0)) return false;
      row(i)[i] = sqrt(row(i)[i]);
    }
  }
  return true;
}

/**
 * Replaces the rows 0 to `last` by their factor, and returns the last pivot without its root, whatever its sign.
 * NaN if an earlier pivot is not positive, or if interrupted.
 */
export function factor(last: i32): f64 {
  startPolling(POLL_WORK);
  for (let top = 0; top <= last; top += PANEL) {
    const end = min(top + PANEL, last + 1);
    const factored = factorPanel(top, end, last);
    spend(end * (end + 60));
    if (!factored || abandoned) return f64.NaN;
  }
  return row(last)[last];
}
