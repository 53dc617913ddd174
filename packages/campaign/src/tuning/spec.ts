import { parameterValueSchema } from "@bafsa/solvers";
import * as z from "zod";
import { campaignSchema, configurationEntrySchema, MAX_RUNS } from "../spec/spec.ts";

const when = z
  .record(z.string(), z.union([parameterValueSchema, z.array(parameterValueSchema).min(1)]))
  .optional()
  .describe("Tune it only when each of these earlier parameters has this value, or one of these values");
const values = z.array(parameterValueSchema).min(1).describe("The values to choose from");

const rangeSchema = z.strictObject({
  min: z.number().describe("The lowest value"),
  max: z.number().describe("The highest value"),
  integer: z.boolean().default(false).describe("Try whole numbers only"),
  log: z.boolean().default(false).describe("Search on a logarithmic scale, for a range that spans powers of ten"),
  when,
});
export type Range = z.infer<typeof rangeSchema>;

const domainSchema = z.union(
  [parameterValueSchema.describe("A fixed value"), values, rangeSchema, z.strictObject({ values, when })],
  "expected a range such as { min: 0, max: 1 }, a list of values, or one fixed value",
);
export type Domain = z.infer<typeof domainSchema>;

export const tuneSchema = z.strictObject({
  algorithm: configurationEntrySchema.shape.algorithm,
  budget: z.int().positive().max(MAX_RUNS).describe("The most runs that the search may make; test runs are extra"),
  parameters: z
    .record(z.string(), domainSchema)
    .describe("For each parameter a range, a list of values, or one fixed value. The others keep their defaults"),
  metric: z
    .enum(["value", "seconds", "evaluations"])
    .default("value")
    .describe("The aim: the best value within the limits, or the fewest seconds or evaluations to reach the target"),
  test: campaignSchema.shape.instances
    .optional()
    .describe("Instances that the search never sees, on which the winner is compared with the defaults"),
  rounds: z
    .int()
    .min(2)
    .max(200)
    .default(24)
    .describe("The most rounds into which the budget is cut. Fewer, larger rounds keep more workers busy"),
});
export type TuneSettings = z.infer<typeof tuneSchema>;

/** A tuning as a user writes it: a campaign with `tune` in place of `configurations`. */
export const tuningSchema = campaignSchema.omit({ configurations: true }).extend({
  name: campaignSchema.shape.name.unwrap().default("tuning").describe("The tuning's name in reports"),
  runs: campaignSchema.shape.runs
    .unwrap()
    .default(10)
    .describe("Runs of the winner and of the defaults on each test instance"),
  tune: tuneSchema.describe("What to tune, and on what budget"),
});
export type TuningSpec = z.output<typeof tuningSchema>;
export type TuningInput = z.input<typeof tuningSchema>;
