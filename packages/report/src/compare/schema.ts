import * as z from "zod";

export const metricSchema = z
  .enum(["value", "seconds", "evaluations"])
  .describe("What is compared: the final value, or the seconds or evaluations that a run takes to reach its target");
/** What is compared: the final value, or the seconds or evaluations that a run takes to reach its target. */
export type Metric = z.infer<typeof metricSchema>;

const place = {
  instance: z.string().describe("The instance's name"),
  capacity: z.number().describe("The instance's capacity"),
};
const pair = {
  a: z.string().describe("The first configuration"),
  b: z.string().describe("The second configuration; the baseline, if there is one"),
};
const configuration = z.string().describe("The configuration's name, after its campaign's if there are several");
const meanRank = z.number().describe("The mean rank over the profit matrices; 1 is best");
const method = z
  .enum(["exact", "permutation", "asymptotic"])
  .describe("Whether p counts every arrangement, random ones, or is the limit for large samples");
const score = (of: string): z.ZodNumber =>
  z.number().describe(`The mean of ${of} runs as it is tested: a miss or a failed run counts with its penalty`);

const pairSchema = z.object({
  ...pair,
  wins: z.int().describe("Instances on which a is significantly better than b"),
  ties: z.int().describe("Instances on which neither is significantly better"),
  losses: z.int().describe("Instances on which b is significantly better than a"),
  p: z.number().describe("Wilcoxon's signed-rank test over the profit matrices, with Holm's adjustment over the pairs"),
  unadjustedP: z.number().describe("The same test before the adjustment"),
  method,
  better: z.string().nullable().describe("The one that this test favours, if it is significant"),
});

const rowSchema = z.object({
  ...place,
  ...pair,
  meanA: score("a's"),
  meanB: score("b's"),
  p: z.number().describe("The Mann-Whitney U test, not adjusted"),
  adjustedP: z.number().describe("With Holm's adjustment over all instances and pairs"),
  method,
  effect: z.number().describe("Vargha-Delaney A: the chance that a run of a is better than one of b"),
  outcome: z.enum(["win", "tie", "loss"]).describe("For a. A tie is a difference that is not significant"),
});

const resultSchema = z.object({
  ...place,
  block: z.int().describe("The number of the instance's profit matrix, from 0"),
  configuration,
  runs: z.int().describe("Runs with a result"),
  failed: z.int().describe("Runs that failed"),
  hits: z.int().nullable().describe("Runs that reached the target; null when values are compared"),
  mean: z.number().nullable().describe("The mean value of the runs with a result, or the mean effort of the hits"),
  score: score("all"),
});

const parameterSchema = z.object({
  algorithm: z.string().describe("The algorithm, after its campaign's name if there are several"),
  name: z.string().describe("The parameter or limit"),
  values: z
    .array(
      z.object({
        value: z.union([z.number(), z.boolean(), z.string()]).nullable().describe("Null is a limit that is off"),
        meanRank: z.number().describe("The mean rank of the configurations with this value"),
      }),
    )
    .describe("Each value that the parameter takes"),
  settings: z.int().describe("The settings of the other parameters at which every value was run"),
  p: z
    .number()
    .describe("Whether the values differ over the profit matrices, with Holm's adjustment over the parameters"),
  matters: z.boolean().describe("Whether that difference is significant"),
});

export const comparisonSchema = z.object({
  metric: metricSchema,
  alpha: z.number().describe("The significance level"),
  baseline: z.string().nullable().describe("The configuration that all others are tested against, if one was named"),
  conclusion: z.string().describe("What the tests show, in words"),
  basis: z.string().describe("What the conclusion rests on, in words"),
  notes: z.array(z.string()).describe("What was missing, failed, sampled or assumed"),
  tableNotes: z
    .array(z.string())
    .describe("Further notes, which concern only the pairs and the rows, and not the ranks"),
  campaigns: z.array(z.string()).describe("The labels of the campaigns that were compared"),
  instances: z.int().describe("The instances on which every configuration has runs. Each capacity counts as one"),
  blocks: z.int().describe("Their distinct profit matrices, which are the sample of the tests over instances"),
  blocksNeeded: z.int().describe("The fewest profit matrices on which a pair can differ significantly"),
  runs: z
    .object({
      recorded: z.int().describe("Runs with a result that were compared"),
      failed: z.int().describe("Failed runs that were compared; each ranks last"),
      planned: z.int().describe("All the runs of the campaigns, whether compared, missing or left out"),
    })
    .describe("The runs behind the tests"),
  overall: z
    .object({
      test: z.enum(["wilcoxon", "friedman"]).describe("Wilcoxon's for two configurations, Friedman's for more"),
      p: z.number().describe("Not adjusted, since it is one test"),
      method,
    })
    .nullable()
    .describe("Whether the configurations differ at all; null when nothing can be compared"),
  ranks: z.array(z.object({ configuration, meanRank })).describe("Every configuration, best first"),
  groups: z
    .array(z.array(z.string()))
    .describe("The longest stretches of the ranking in which no two configurations differ significantly"),
  pairs: z
    .array(pairSchema)
    .describe("Every pair; or each configuration with the baseline; or, past 12 configurations, the best with each"),
  rows: z.array(rowSchema).describe("Those pairs on each instance"),
  results: z.array(resultSchema).describe("Each configuration on each instance"),
  parameters: z.array(parameterSchema).describe("What each parameter of a grid does"),
});
/** Which configurations are better, and what that rests on. */
export type Comparison = z.infer<typeof comparisonSchema>;
