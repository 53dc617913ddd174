import {
  forEachPairInRow,
  type Instance,
  type PairVisitor,
  type ProfitArray,
  profitMagnitude,
  rulesOf,
} from "@bafsa/qkp";
import { KernelCache, type ViewType } from "@bafsa/wasm";
import { rivalsOf } from "../rules/settle.ts";
import { type HybridKernel, newKernel } from "./kernel.ts";

const ROWS_PER_POLL = 16;

const kernels = new KernelCache<Instance, HybridKernel>();

/** Rounds to the finest power of two whose multiples add up exactly, so that running sums never drift. */
function gridRounding(instance: Instance): (profit: number) => number {
  if (instance.integral) return (profit) => profit;
  const grid = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(profitMagnitude(instance))) - 52));
  return (profit) => Math.round(profit / grid) * grid;
}

/** Returns false if it was cancelled. */
function forEachRow(n: number, cancelled: () => boolean, visit: (row: number) => void): boolean {
  for (let row = 0; row < n; row++) {
    visit(row);
    if ((row + 1) % ROWS_PER_POLL === 0 && cancelled()) return false;
  }
  return true;
}

/** Sets where the next row starts. Until then, a row's place in `rowStarts` counts its pairs with earlier items. */
function measureRow({ n, pairs }: Instance, row: number, rowStarts: Int32Array): void {
  if (pairs.layout === "dense") {
    rowStarts[row + 1] = rowStarts[row] + n;
    return;
  }
  const { rowStart, columns } = pairs;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) rowStarts[columns[k] + 1]++;
  rowStarts[row + 1] += rowStarts[row] + rowStart[row + 1] - rowStart[row];
}

function loadConflicts(instance: Instance, kernel: HybridKernel): void {
  const rules = rulesOf(instance);
  const byItem = rivalsOf(rules);
  const starts = kernel.view(Int32Array, "rivalStarts", instance.n + 1);
  const rivals = kernel.view(Int32Array, "rivals", 2 * rules.conflicts.length);
  for (let item = 0; item < instance.n; item++) {
    const own = byItem.get(item) ?? [];
    rivals.set(own, starts[item]);
    starts[item + 1] = starts[item] + own.length;
  }
}

/** The instance must be a reduced one: the kernel knows nothing of included and excluded items. */
export function load(
  instance: Instance,
  cancelled: () => boolean,
  kernel: HybridKernel = newKernel(),
): HybridKernel | null {
  const { n, pairs } = instance;
  const sparse = pairs.layout === "sparse";
  const entries = sparse ? 2 * pairs.values.length : n * n;
  const round = gridRounding(instance);
  const { minItems, maxItems, conflicts } = rulesOf(instance);
  kernel.exports.reserveRules(n, minItems, maxItems, conflicts.length);
  kernel.exports.reserveRegions(n, entries, pairs.values.BYTES_PER_ELEMENT, sparse);
  if (conflicts.length > 0) loadConflicts(instance, kernel);
  kernel.view(Float64Array, "weights", n).set(instance.weights);
  kernel.view(Float64Array, "ownProfits", n).set(instance.profits.map(round));
  const rowStarts = kernel.view(Int32Array, "rowStarts", n + 1);
  if (!forEachRow(n, cancelled, (row) => measureRow(instance, row, rowStarts))) return null;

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
  const place = sparse ? placeInLists : placeInMatrix;
  return forEachRow(n, cancelled, (row) => forEachPairInRow(instance, row, place)) ? kernel : null;
}

/** A kernel that holds the instance, with each pair under both its items, or null if cancelled. It searches nothing. */
export function layOut(instance: Instance, cancelled: () => boolean): HybridKernel | null {
  const kept = kernels.get(instance);
  if (kept) return kept;
  const kernel = load(instance, cancelled);
  if (kernel) kernels.add(instance, kernel);
  return kernel;
}
