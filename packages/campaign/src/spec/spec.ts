import { MAX_ITEMS } from "@bafsa/qkp";
import { FAMILIES, familyFaults, MAX_HIGHEST } from "@bafsa/qkp/generator/settings";
import { durationSchema } from "@bafsa/qkp/input/duration";
import { parameterValueSchema, parameterValuesSchema } from "@bafsa/solvers";
import * as z from "zod";
import { formatOptionsSchema, plannedInstanceSchema } from "../plan/manifest.ts";
import { statedRulesSchema } from "./rules.ts";

export const MAX_RUNS = 5_000_000;
export const MAX_CELLS = 100_000;

export const nameSchema = z
  .string()
  .min(1)
  .max(300)
  .refine((name) => !/\p{Cc}/u.test(name), "expected a name with no control characters");

export const targetChoiceSchema = z.union(
  [z.enum(["known", "proved", "none"]), z.number()],
  "expected known, proved, none or a number",
);
export type TargetChoice = z.infer<typeof targetChoiceSchema>;

const capacity = z.number().nonnegative();
const entryOptions = {
  name: nameSchema
    .optional()
    .describe("The instance's name in tables; by default, made from its file name or generator settings"),
  capacity: z
    .union([capacity, z.array(capacity).min(1)], "expected a number or a list of numbers")
    .optional()
    .describe("One capacity, or several to run each; by default, the instance's own"),
  target: targetChoiceSchema.optional().describe("This instance's target, in place of the campaign's"),
  rules: statedRulesSchema.optional().describe("Rules for this instance, besides the campaign's and those in its file"),
  ...formatOptionsSchema.shape,
};

const percentage = z.number().min(0).max(100).optional();
const generatorSchema = z
  .strictObject({
    family: z
      .enum(FAMILIES)
      .optional()
      .describe("The kind of instance; by default soutif, which follows Billionnet and Soutif"),
    items: z.int().min(2).max(MAX_ITEMS).describe("The number of items"),
    density: percentage.describe("The percentage of profits that are drawn; the others are zero. Not for team"),
    share: percentage.describe("The capacity, as a percentage of the total weight. Not for soutif"),
    highest: z
      .int()
      .min(1)
      .max(MAX_HIGHEST)
      .optional()
      .describe("The highest profit of a pair. Only for diversity, correlated and signed"),
    seed: z.int().nonnegative().describe("The same settings and seed always give the same instance"),
  })
  .superRefine((settings, context) => {
    for (const { key, message } of familyFaults(settings)) context.addIssue({ code: "custom", path: [key], message });
  });

const instanceEntrySchema = z.union(
  [
    z.string().min(1).describe("A path or a glob"),
    z.strictObject({ file: z.string().min(1).describe("The path of an instance file"), ...entryOptions }),
    z.strictObject({
      generate: generatorSchema.describe(
        "The settings of a random instance. Density, share and highest have their family's defaults",
      ),
      ...entryOptions,
    }),
    z.strictObject({
      hash: plannedInstanceSchema.shape.hash.describe("The content hash of an instance that the server stores"),
      ...entryOptions,
      name: nameSchema.describe("The instance's name in tables"),
      capacity: entryOptions.capacity.unwrap().describe("One capacity, or several to run each"),
      notes: plannedInstanceSchema.shape.notes,
      exactItems: plannedInstanceSchema.shape.exactItems.describe(
        "The count of an MDPLIB file, as the upload gave it. Beside any added rule, it is the least number of items",
      ),
      itemNames: z
        .array(z.string())
        .max(MAX_ITEMS)
        .optional()
        .describe("The items' names, as the upload gave them, for rules and results"),
      source: z
        .string()
        .max(4096)
        .nullable()
        .optional()
        .describe("Where the instance came from, for the command that replays a run"),
    }),
  ],
  "expected a path, or an object with file, generate or hash",
);
export type InstanceEntry = z.infer<typeof instanceEntrySchema>;

const limits = {
  timeLimit: durationSchema
    .nullable()
    .optional()
    .describe("The time allowed for a run: seconds, or text such as 200ms, 1.5s, 2m or 1h"),
  maxIterations: z
    .int()
    .positive()
    .nullable()
    .optional()
    .describe("The iterations allowed for a run. With neither limit set, the algorithm's own limit applies"),
};

export const configurationEntrySchema = z.strictObject({
  name: nameSchema.optional().describe("The configuration's name in tables; by default, made from its settings"),
  algorithm: z
    .string()
    .default("bafsa")
    .describe(
      "bafsa (the fish swarm), hybrid (the strongest search), greedy or exact. A campaign may also name an algorithm of your own",
    ),
  parameters: parameterValuesSchema
    .default({})
    .describe("The algorithm's parameters by name; those left out take their defaults"),
  grid: z
    .record(z.string(), z.array(parameterValueSchema).min(1))
    .default({})
    .describe("Values to try for each parameter; each combination becomes a configuration"),
  ...limits,
});
export type ConfigurationEntry = z.infer<typeof configurationEntrySchema>;

/** A campaign as a user writes it. */
export const campaignSchema = z.strictObject({
  name: nameSchema
    .default("campaign")
    .describe("The campaign's name in reports. A campaign file without one gives its own name"),
  seed: z.int().nonnegative().default(1).describe("The seed from which each run's seed is derived"),
  runs: z.int().positive().max(MAX_RUNS).default(30).describe("Runs of each configuration on each instance"),
  instances: z
    .array(instanceEntrySchema)
    .min(1)
    .max(MAX_CELLS)
    .describe("The instances: paths or globs, or objects with file, generate or hash"),
  rules: statedRulesSchema.optional().describe("Rules for every instance, besides its own"),
  configurations: z
    .array(configurationEntrySchema)
    .min(1)
    .max(MAX_CELLS)
    .prefault([{}])
    .describe("The algorithms to run, with their parameters; by default, bafsa alone"),
  ...limits,
  target: targetChoiceSchema
    .default("known")
    .describe(
      "The value at which a run stops and succeeds: known (the published value, if any), proved (the optimum, proved first), none, or a number",
    ),
  proofTimeLimit: durationSchema
    .optional()
    .describe("The time allowed to prove each proved target: seconds, or text such as 30s; 2m by default"),
  boundTimeLimit: durationSchema
    .optional()
    .describe(
      "Extra time for lowering the upper bound, spent once for each instance and capacity before any run; none by default",
    ),
});
export type CampaignSpec = z.output<typeof campaignSchema>;
export type CampaignInput = z.input<typeof campaignSchema>;
