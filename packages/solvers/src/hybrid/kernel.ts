import { type Kernel, type KernelGlobals, kernelMaker } from "@bafsa/wasm";
import { bytes } from "../../build/hybrid.js";

type Region = "weights" | "ownProfits" | "pairProfits" | "rowStarts" | "columns" | "rivalStarts" | "rivals";

/** assembly/hybrid.kernel.ts. An iteration returns 0 if `interrupted` made it give up. */
interface Exports extends KernelGlobals<Region | "evaluations"> {
  reserveRules(items: number, least: number, most: number, conflicts: number): void;
  readonly work: { value: bigint };
  reserveRegions(items: number, entries: number, profitBytes: number, isSparse: boolean): void;
  begin(scaledCapacity: number, seed: number): void;
  construct(): 0 | 1;
  iterate(): 0 | 1;
  /** -Infinity until there is a solution. */
  bestValue(): number;
  bestItems(): number;
}

export type HybridKernel = Kernel<Exports>;

export const newKernel: () => HybridKernel = kernelMaker(bytes);

/** The items of the run's best solution, ascending. */
export function bestItems(kernel: HybridKernel, n: number): number[] {
  const chosen = kernel.viewAt(Uint8Array, kernel.exports.bestItems(), n);
  const items: number[] = [];
  for (let item = 0; item < n; item++) if (chosen[item]) items.push(item);
  return items;
}
