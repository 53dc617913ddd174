import { z } from "zod";

/** Changes whenever a seed could give another result. */
export const BAFSA_VERSION = 1;

export const bafsaParameters = z.strictObject({
  population: z.int().min(1).max(10_000).default(100).describe("The number of fish"),
  delta: z.number().min(0).max(1).default(0.5).describe("The visual's radius, as a share of the items"),
  theta: z.number().min(0).max(1).default(0.8).describe("The share of the population above which a visual is crowded"),
  epsilon: z.number().min(0).default(1e-4).describe("How far below the target a value may be and still reach it"),
  fill: z.boolean().default(false).describe("After decoding, add unchosen items that fit (not in the paper)"),
});

export type BafsaParameters = z.output<typeof bafsaParameters>;

/** The paper's iteration limit for n items. */
export function defaultIterations(n: number): number {
  return n <= 50 ? 1000 : 2000;
}
