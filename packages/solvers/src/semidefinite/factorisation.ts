import { type Kernel, type KernelGlobals, kernelMaker } from "@bafsa/wasm";
import { bytes } from "../../build/cholesky.js";
import type { Meter } from "../bound/meter.ts";

/** assembly/cholesky.kernel.ts. */
interface Exports extends KernelGlobals<"matrix"> {
  readonly work: { value: bigint };
  reserveRegions(entries: number): void;
  factor(last: number): number;
}

const newKernel: () => Kernel<Exports> = kernelMaker(bytes);

/** Where row i of the lower triangle starts. Rows come in blocks of four, each as long as the last of its block. */
export function lowerRow(i: number): number {
  const block = i >> 2;
  return 4 * (block + 1) * (i - 2 * block);
}

/** Room for one symmetric matrix at a time, and its Cholesky factorisation. */
export class Factorisation {
  /** The entry (i, j) with j <= i is at `lowerRow(i) + j`. */
  readonly matrix: Float64Array;
  readonly #kernel = newKernel();
  readonly #meter: Meter;

  constructor(largestOrder: number, meter: Meter) {
    const entries = lowerRow(largestOrder + 4);
    this.#kernel.exports.reserveRegions(entries);
    this.#kernel.host = meter;
    this.#meter = meter;
    this.matrix = this.#kernel.view(Float64Array, "matrix", entries);
  }

  /** Factors the rows 0 to `last` in place. Returns the last pivot; NaN if another is not positive, or if cancelled. */
  factor(last: number): number {
    const pivot = this.#kernel.exports.factor(last);
    this.#meter.spend(Number(this.#kernel.exports.work.value) + 8 * last * last);
    return pivot;
  }
}
