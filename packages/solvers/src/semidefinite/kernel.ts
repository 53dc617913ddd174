import { type Kernel, type KernelGlobals, kernelMaker } from "@bafsa/wasm";
import { bytes } from "../../build/semidefinite.js";

type Region =
  "couplings" | "vectors" | "diagonal" | "rowData" | "rowTrials" | "cutTriples" | "cutMultipliers" | "cutTrials";

/** assembly/semidefinite.kernel.ts. `ascend` returns 0 if `interrupted` made it give up. */
interface Exports extends KernelGlobals<Region | "cutCount"> {
  readonly work: { value: bigint };
  reserveRegions(side: number, rank: number, cutSide: number, cuts: number): void;
  begin(items: number, rank: number): void;
  setRow(row: number, halfWidth: number): void;
  setCutCount(count: number): void;
  setPenalties(cut: number, row: number, product: number, stiffness: number, perCut: number): void;
  setSpectral(spectral: boolean): void;
  mirrorCouplings(): void;
  shake(size: number): void;
  ascend(steps: number): 0 | 1;
  keepTrials(): void;
  relaxedValue(): number;
  separate(wanted: number, leastViolation: number): void;
}

export type SemidefiniteKernel = Kernel<Exports>;

export const newKernel: () => SemidefiniteKernel = kernelMaker(bytes);

/** The side of the kernel's square matrices: the items and the constant, padded to a multiple of eight. */
export function sideOf(items: number): number {
  return (items + 8) & ~7;
}

/** One row's part of the kernel's memory. assembly/semidefinite/rows.ts says what each is. */
export interface RowViews {
  readonly coefficients: Float32Array;
  /** The price is in the constant's place. */
  readonly taken: Float32Array;
  readonly left: Float32Array;
  readonly ball: Float32Array;
}

export function rowViews(
  kernel: SemidefiniteKernel,
  region: "rowData" | "rowTrials",
  row: number,
  side: number,
  rank: number,
): RowViews {
  const length = 3 * side + rank;
  const data = kernel.view(Float32Array, region, (row + 1) * length).subarray(row * length);
  const [coefficients, taken, left] = [0, 1, 2].map((part) => data.subarray(part * side, (part + 1) * side));
  return { coefficients, taken, left, ball: data.subarray(3 * side) };
}
