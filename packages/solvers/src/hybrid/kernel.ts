import { kernelMaker, type ViewType } from "@bafsa/bafsa";
import { bytes } from "../../build/hybrid.js";

type Region = "weights" | "ownProfits" | "pairProfits" | "rowStarts" | "columns" | "proposal";

/** assembly/hybrid.kernel.ts. An iteration returns 0 if `interrupted` made it give up. */
export interface KernelExports extends Record<Region | "evaluations", { readonly value: number }> {
  readonly memory: { readonly buffer: ArrayBuffer };
  reserveRegions(items: number, entries: number, profitBytes: number, isSparse: boolean): void;
  begin(scaledCapacity: number, seed: number): void;
  construct(): 0 | 1;
  iterate(): 0 | 1;
  adoptProposal(): 0 | 1;
  bestValue(): number;
  bestItems(): number;
}

const newKernel = kernelMaker<KernelExports>(bytes);

/** One copy of the WebAssembly module, with its own memory. */
export class Kernel {
  readonly exports: KernelExports;
  /** Set by the run in progress. */
  interrupted: (() => boolean) | null = null;

  constructor() {
    this.exports = newKernel({ interrupted: (): boolean => this.interrupted?.() ?? false });
  }

  view<View>(Type: ViewType<View>, region: Region, length: number): View {
    return new Type(this.exports.memory.buffer, this.exports[region].value, length);
  }

  bestItems(n: number): number[] {
    const chosen = new Uint8Array(this.exports.memory.buffer, this.exports.bestItems(), n);
    const items: number[] = [];
    for (let item = 0; item < n; item++) if (chosen[item]) items.push(item);
    return items;
  }
}
