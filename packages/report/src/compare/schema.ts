import { z } from "zod";

export const metricSchema = z.enum(["value", "seconds", "evaluations"]);
export type Metric = z.infer<typeof metricSchema>;

const pair = { a: z.string(), b: z.string() };

export const comparisonSchema = z.object({
  metric: metricSchema,
  alpha: z.number(),
  conclusion: z.string().describe("One sentence"),
  notes: z.array(z.string()),
  instances: z.int().describe("Those on which every configuration has runs"),
  overall: z.object({ test: z.enum(["wilcoxon", "friedman"]), p: z.number() }).nullable(),
  ranks: z.array(z.object({ configuration: z.string(), meanRank: z.number().describe("1 is best") })),
  pairs: z.array(
    z.object({
      ...pair,
      wins: z.int().describe("Instances on which a is significantly better than b"),
      ties: z.int(),
      losses: z.int(),
      p: z.number().describe("Wilcoxon's signed-rank test over the instances, with Holm's adjustment over the pairs"),
      better: z.string().nullable().describe("The one that this test favours, if it is significant"),
    }),
  ),
  rows: z.array(
    z.object({
      instance: z.string(),
      capacity: z.number(),
      ...pair,
      meanA: z.number(),
      meanB: z.number(),
      p: z.number().describe("Mann-Whitney U"),
      adjustedP: z.number().describe("With Holm's adjustment over all rows"),
      effect: z.number().describe("Vargha-Delaney A: the chance that a run of a is better than one of b"),
      outcome: z.enum(["win", "tie", "loss"]).describe("For a"),
    }),
  ),
});
export type Comparison = z.infer<typeof comparisonSchema>;
