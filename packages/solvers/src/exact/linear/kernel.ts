import { type Kernel, type KernelGlobals, kernelMaker } from "@bafsa/wasm";
import { bytes } from "../../../build/exact.js";

const ITEM_REGIONS = ["spins", "fields", "weights", "spinSteps", "weightFactors", "countFactors"] as const;
const PAIR_REGIONS = ["couplings", "shares", "leanings"] as const;
type Region = (typeof ITEM_REGIONS | typeof PAIR_REGIONS)[number];

/** assembly/exact.kernel.ts. `descend` returns 0 if `interrupted` made it give up. */
interface Exports extends KernelGlobals<Region | "weightPrice" | "countPrice"> {
  reserveRegions(items: number, pairs: number): void;
  begin(items: number, spinCapacity: number, lowestSum: number, highestSum: number): void;
  setSteps(share: number, leaning: number, price: number, weightFactor: number, countFactor: number): void;
  descend(sweeps: number, goal: number): 0 | 1;
  leastBound(): number;
}

export type ExactKernel = Kernel<Exports>;
/** Each is described in assembly/exact/memory.ts. */
export type Views = Record<Region, Float32Array>;

export const newKernel: () => ExactKernel = kernelMaker(bytes);

/** Reserves a new kernel's regions. `pairs` counts the rows' padding too. */
export function reserveViews(kernel: ExactKernel, items: number, pairs: number): Views {
  kernel.exports.reserveRegions(items, pairs);
  return Object.fromEntries([
    ...ITEM_REGIONS.map((region) => [region, kernel.view(Float32Array, region, items)]),
    ...PAIR_REGIONS.map((region) => [region, kernel.view(Float32Array, region, pairs)]),
  ]);
}
