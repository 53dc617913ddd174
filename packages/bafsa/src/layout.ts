import { forEachPair, InputError, type Instance, scaledCapacity } from "@bafsa/qkp";
import { KernelCache } from "@bafsa/wasm";
import { type LinearBound, linearBounds, roundingMargin } from "./bounds.ts";
import { countCeilings } from "./count-ceilings.ts";
import { type BafsaKernel, type BoundRegion, newKernel } from "./kernel.ts";

/** 512 MiB of matrix, and rows short enough for their products to fit 32 bits. */
const MAX_MATRIX_ITEMS = 16_384;
/** Below this share of non-zero pairs, walking them beats SIMD over whole rows. */
const MIN_MATRIX_DENSITY = 0.02;
/** The kernel addresses 4 GiB; the rest is for padding and the regions of a few bytes a fish. */
const MAX_BYTES = 4e9;
/** BOUND_BITS in assembly/memory.ts. */
const BOUND_BITS = 5;

/** A kernel that holds an instance, and the bounds for one capacity. */
export interface Layout {
  readonly kernel: BafsaKernel;
  capacity: number;
  scaledCapacity: number;
}

const layouts = new KernelCache<Instance, Layout>();

function suitsMatrix({ n, pairs, pairCount, integral }: Instance): boolean {
  const dense = pairCount >= (MIN_MATRIX_DENSITY * n * (n - 1)) / 2;
  return integral && pairs.values.BYTES_PER_ELEMENT <= 2 && n <= MAX_MATRIX_ITEMS && dense;
}

function matrixStride(n: number): number {
  return Math.ceil(n / 16) * 16;
}

function pairSizes(instance: Instance): { profitBytes: number; columnCount: number } {
  const { n, pairs } = instance;
  if (suitsMatrix(instance)) return { profitBytes: 2 * n * matrixStride(n), columnCount: 0 };
  return { profitBytes: pairs.values.byteLength, columnCount: pairs.layout === "sparse" ? pairs.columns.length : 0 };
}

function checkSize(instance: Instance, population: number): void {
  const { profitBytes, columnCount } = pairSizes(instance);
  const bytes = profitBytes + 4 * columnCount + instance.n * (40 + population / 4);
  if (bytes <= MAX_BYTES) return;
  throw new InputError(
    `bAFSA needs ${(bytes / 1e9).toFixed(1)} GB for ${instance.n} items, ${instance.pairCount} pairs and a ` +
      `population of ${population}; it can address ${MAX_BYTES / 1e9} GB`,
  );
}

function writeMatrix(kernel: BafsaKernel, instance: Instance): void {
  const stride = matrixStride(instance.n);
  const matrix = kernel.view(Int16Array, "pairProfits", instance.n * stride);
  forEachPair(instance, (i, j, profit) => {
    matrix[i * stride + j] = profit;
    matrix[j * stride + i] = profit;
  });
}

function copyPairs(kernel: BafsaKernel, { pairs }: Instance): void {
  const { buffer, byteOffset, byteLength } = pairs.values;
  kernel.view(Uint8Array, "pairProfits", byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
  if (pairs.layout === "dense") return;
  kernel.view(Uint32Array, "rowStarts", pairs.rowStart.length).set(pairs.rowStart);
  kernel.view(Uint32Array, "columns", pairs.columns.length).set(pairs.columns);
}

function loadInstance(instance: Instance): BafsaKernel {
  const { n, pairs, weights } = instance;
  const kernel = newKernel();
  const { profitBytes, columnCount } = pairSizes(instance);
  kernel.exports.reserveInstance(n, profitBytes, columnCount);
  kernel.exports.setArrangement(suitsMatrix(instance), pairs.layout === "sparse", pairs.values.BYTES_PER_ELEMENT);
  kernel.view(BigInt64Array, "weights", n).set(BigInt64Array.from(weights, BigInt));
  kernel.view(Uint32Array, "itemsByWeight", n).set([...weights.keys()].sort((a, b) => weights[a] - weights[b]));
  kernel.view(Float64Array, "ownProfits", n).set(instance.profits);
  (suitsMatrix(instance) ? writeMatrix : copyPairs)(kernel, instance);
  kernel.view(Float64Array, "countCeilings", n + 1).set(countCeilings(instance));
  kernel.exports.setRoundingMargin(roundingMargin(instance));
  return kernel;
}

/** Rounds each term up to a level of a few bits, in the form that assembly/evaluation/bound.ts reads. */
function writeBound(kernel: BafsaKernel, region: BoundRegion, { base, terms }: LinearBound): void {
  const topLevel = 2 ** BOUND_BITS - 1;
  const unit = terms.reduce((largest, term) => Math.max(largest, term), 0) / topLevel;
  kernel.view(Float64Array, region, 2).set([base, unit]);
  const digits = kernel.view(Uint8Array, region, 16 + Math.ceil(terms.length / 64) * 8 * BOUND_BITS).subarray(16);
  digits.fill(0);
  terms.forEach((term, item) => {
    const level = Math.min(topLevel, Math.ceil(term / unit));
    for (let place = 0; place < BOUND_BITS; place++) {
      digits[((item >> 6) * BOUND_BITS + place) * 8 + ((item >> 3) & 7)] |= ((level >> place) & 1) << (item & 7);
    }
  });
}

/** A kernel ready for a run. The work is done once for an instance, and the bounds once for a change of capacity. */
export function layOut(instance: Instance, capacity: number, population: number): Layout {
  checkSize(instance, population);
  let layout = layouts.get(instance);
  if (!layout) {
    layout = { kernel: loadInstance(instance), capacity: Number.NaN, scaledCapacity: Number.NaN };
    layouts.add(instance, layout);
  }
  if (layout.capacity !== capacity) {
    layout.capacity = capacity;
    layout.scaledCapacity = scaledCapacity(instance, capacity);
    for (const [region, bound] of Object.entries(linearBounds(instance, layout.scaledCapacity))) {
      writeBound(layout.kernel, region as BoundRegion, bound);
    }
  }
  return layout;
}
