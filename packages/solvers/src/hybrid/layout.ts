import { forEachPairInRow, type Instance, type PairVisitor, type ProfitArray } from "@bafsa/qkp";
import { Kernel, type ViewType } from "./kernel.ts";

const ROWS_PER_POLL = 128;

const kernels = new WeakMap<Instance, Kernel>();

/** Rounds to the finest power of two whose multiples add up exactly, so that running sums never drift. */
function gridRounding({ integral, profits, pairs }: Instance): (profit: number) => number {
  if (integral) return (profit) => profit;
  let size = 0;
  for (const list of [profits, pairs.values]) for (let k = 0; k < list.length; k++) size += Math.abs(list[k]);
  const grid = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(size)) - 52));
  return (profit) => Math.round(profit / grid) * grid;
}

/** Returns false if it was cancelled. */
function visitPairs(instance: Instance, cancelled: () => boolean, visit: PairVisitor): boolean {
  for (let i = 0; i < instance.n; i++) {
    forEachPairInRow(instance, i, visit);
    if ((i + 1) % ROWS_PER_POLL === 0 && cancelled()) return false;
  }
  return true;
}

function fillRowStarts({ n, pairs }: Instance, rowStarts: Int32Array): void {
  if (pairs.layout === "sparse") for (let k = 0; k < pairs.columns.length; k++) rowStarts[pairs.columns[k] + 1]++;
  for (let i = 0; i < n; i++) {
    rowStarts[i + 1] += rowStarts[i] + (pairs.layout === "sparse" ? pairs.rowStart[i + 1] - pairs.rowStart[i] : n);
  }
}

function load(instance: Instance, cancelled: () => boolean): Kernel | null {
  const { n, pairs } = instance;
  const sparse = pairs.layout === "sparse";
  const entries = sparse ? 2 * pairs.values.length : n * n;
  const round = gridRounding(instance);
  const kernel = new Kernel();
  kernel.exports.reserveRegions(n, entries, pairs.values.BYTES_PER_ELEMENT, sparse);
  kernel.view(Float64Array, "weights", n).set(instance.weights);
  kernel.view(Float64Array, "ownProfits", n).set(instance.profits.map(round));
  const rowStarts = kernel.view(Int32Array, "rowStarts", n + 1);
  fillRowStarts(instance, rowStarts);

  const profits = kernel.view(pairs.values.constructor as ViewType<ProfitArray>, "pairProfits", entries);
  const columns = kernel.view(Int32Array, "columns", sparse ? entries : 0);
  const next = rowStarts.slice();
  const placeInMatrix: PairVisitor = (i, j, profit) => {
    profits[i * n + j] = profits[j * n + i] = round(profit);
  };
  const placeInLists: PairVisitor = (i, j, profit) => {
    columns[next[i]] = j;
    columns[next[j]] = i;
    profits[next[i]++] = profits[next[j]++] = round(profit);
  };
  return visitPairs(instance, cancelled, sparse ? placeInLists : placeInMatrix) ? kernel : null;
}

/** A kernel that holds the instance, with each pair under both its items, or null if cancelled. It searches nothing. */
export function layOut(instance: Instance, cancelled: () => boolean): Kernel | null {
  const kernel = kernels.get(instance) ?? load(instance, cancelled);
  if (kernel) kernels.set(instance, kernel);
  return kernel;
}
