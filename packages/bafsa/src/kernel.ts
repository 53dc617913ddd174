import { bytes } from "../build/bafsa.js";
import { kernelMaker, type ViewType } from "./webassembly.ts";

export type BoundRegion = "valueBound" | "subsetValueBound" | "subsetCountBound";
type Region =
  BoundRegion | "countCeilings" | "weights" | "itemsByWeight" | "ownProfits" | "pairProfits" | "rowStarts" | "columns";

/** What a run uses of assembly/bafsa.kernel.ts. */
export interface KernelExports extends Record<Region | "bestFish" | "finishedEvaluations", { readonly value: number }> {
  readonly memory: { readonly buffer: ArrayBuffer };
  reserveInstance(items: number, profitBytes: number, columnCount: number): void;
  setArrangement(isMatrix: boolean, isSparse: boolean, bytesPerProfit: number): void;
  setRoundingMargin(margin: number): void;
  reserveSwarm(population: number): void;
  setDecoder(scaledCapacity: number, fill: boolean): void;
  setVisual(radius: number, largestUncrowdedSize: number): void;
  setPollInterval(steps: number): void;
  seedRandom(seed: number): void;
  initialize(): 0 | 1;
  iterate(): 0 | 1;
  pointOf(fish: number): number;
}

/** What the kernel calls: assembly/host.ts. */
export interface KernelHost {
  improved(evaluation: number, value: number): void;
  interrupted(): boolean;
}

const newKernel = kernelMaker<KernelExports>(bytes);

/** One copy of the WebAssembly module, with its own memory. */
export class Kernel {
  readonly exports: KernelExports;
  /** The run in progress. */
  host: KernelHost | null = null;

  constructor() {
    const host: KernelHost = {
      improved: (evaluation, value) => this.host?.improved(evaluation, value),
      interrupted: () => this.host?.interrupted() ?? false,
    };
    this.exports = newKernel(host);
  }

  /** Valid until the kernel next reserves memory. */
  view<View>(Type: ViewType<View>, region: Region, length: number): View {
    return new Type(this.exports.memory.buffer, this.exports[region].value >>> 0, length);
  }

  /** The members of the bit set at an address, ascending. */
  members(address: number, size: number): number[] {
    const set = new Uint8Array(this.exports.memory.buffer, address >>> 0);
    const members: number[] = [];
    for (let index = 0; index < size; index++) if ((set[index >> 3] >> (index & 7)) & 1) members.push(index);
    return members;
  }
}
