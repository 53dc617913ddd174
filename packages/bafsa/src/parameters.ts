import * as z from "zod";

/** Changes whenever a seed could give another result. */
export const BAFSA_VERSION = 1;

export const bafsaParameters = z.strictObject({
  population: z
    .int()
    .min(1)
    .max(10_000)
    .default(100)
    .describe("The number of fish, each of which is one candidate solution"),
  delta: z
    .number()
    .min(0)
    .max(1)
    .default(0.5)
    .describe("How far a fish sees (its visual): the share of the items in which a neighbour may differ from it"),
  theta: z
    .number()
    .min(0)
    .max(1)
    .default(0.8)
    .describe(
      "A fish that sees more than this share of the population is crowded, and searches instead of chasing or swarming",
    ),
  epsilon: z.number().min(0).default(1e-4).describe("How far below the target a value may be and still reach it"),
  fill: z.boolean().default(false).describe("After decoding, add unchosen items that fit (not in the paper)"),
});

export type BafsaParameters = z.output<typeof bafsaParameters>;

/** The paper's iteration limit for n items. */
export function defaultIterations(n: number): number {
  return n <= 50 ? 1000 : 2000;
}
