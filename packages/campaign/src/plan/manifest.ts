import { READABLE_FORMATS } from "@bafsa/qkp/formats/options";
import { parameterValuesSchema } from "@bafsa/solvers";
import * as z from "zod";
import { boundMethodSchema } from "../run/record.ts";
import { statedRulesSchema } from "../spec/rules.ts";

export const MANIFEST_FORMAT = 1;
/** A manifest is read whole and often, so it keeps the names of an instance's items only up to this many. */
export const MAX_NAMED_ITEMS = 20_000;
export const NAMES_DROPPED = `a campaign keeps the names of at most ${MAX_NAMED_ITEMS} items, so its results give numbers`;

/** The value at which a run stops and counts as a success. */
export const targetSchema = z.object({
  value: z.number().describe("The profit to reach"),
  standing: z
    .enum(["proven", "best-known", "given"])
    .describe("proven: an optimum; best-known: the best published value; given: chosen by the user"),
  tolerance: z
    .number()
    .nonnegative()
    .default(0)
    .describe("How far below the value still reaches it; not zero when the published value was rounded"),
  proof: z
    .object({
      nodes: z.int().nonnegative().describe("Branch-and-bound nodes of the proof"),
      seconds: z.number().nonnegative().describe("Seconds that the proof took"),
    })
    .optional()
    .describe("The effort of the exact solver, when the campaign had it prove this value"),
});
export type Target = z.infer<typeof targetSchema>;

const textList = z.union([z.string(), z.array(z.string())], "expected text or a list of texts").optional();

export const formatOptionsSchema = z.object({
  format: z.enum(READABLE_FORMATS).optional().describe("The file's format; by default, found from its content"),
  pairs: z
    .enum(["once", "twice"])
    .optional()
    .describe("Whether a pair listed as both (i, j) and (j, i) earns its profit once, or the sum of both entries"),
  atMost: z.boolean().optional().describe("Read an equality constraint as a capacity that need not be filled"),
  indexBase: z.literal([0, 1]).optional().describe("The number of the first item, where a file lists pairs by number"),
  weights: z
    .enum(["first", "last"])
    .optional()
    .describe("Whether the weights come before or after the profits, in a file of bare numbers"),
  diagonal: z
    .enum(["add", "ignore"])
    .optional()
    .describe("Whether a pair matrix's diagonal is added to the items' own profits"),
  totals: z
    .enum(["skip", "item"])
    .optional()
    .describe("Whether a row that looks like a table's totals is left out, or is an item"),
  encoding: z.string().optional().describe("The encoding of text that is not Unicode, such as windows-1251"),
  sheet: textList.describe("The sheets of a workbook to read; by default, all"),
  columns: textList.describe("What columns or JSON keys mean, as in weight=Hours,profit=Score"),
  ignore: textList.describe("The columns, rows, sheets, constraints or JSON keys to leave out"),
});

/** An instance at one capacity. Name and capacity together are unique in a campaign. */
export const plannedInstanceSchema = z.object({
  name: z.string().describe("The instance's name in tables and run records"),
  hash: z
    .string()
    .regex(/^[0-9a-f]{64}$/)
    .describe("The hash of the instance's content, in 64 hexadecimal digits"),
  items: z.int().positive().describe("The number of items"),
  capacity: z.number().nonnegative().describe("The most that the chosen items may weigh"),
  target: targetSchema.nullable().describe("The value at which a run stops and succeeds; null if there is none"),
  upperBound: z.number().nullable().describe("No solution is worth more; null if no bound was computed"),
  boundMethod: boundMethodSchema.optional(),
  boundSeconds: z.number().positive().optional().describe("The extra time that the upper bound was given, if any"),
  source: z
    .string()
    .nullable()
    .describe("Where the instance came from, for the command that replays a run. A server never opens it"),
  reading: formatOptionsSchema.optional().describe("The options that were needed to read the source, if any"),
  addedRules: statedRulesSchema
    .optional()
    .describe("The rules that the campaign added to the source's own. The hash covers all"),
  rulesInWords: z
    .string()
    .optional()
    .describe("All the instance's rules, with long lists cut short; absent if it has none"),
  hashWithoutRules: z
    .string()
    .optional()
    .describe(
      "If it has rules, the hash of its items and profits alone. Instances that share those are not independent",
    ),
  exactItems: z
    .int()
    .positive()
    .optional()
    .describe(
      "The count of an MDPLIB file that needs no rule for it. Beside any added rule, it is the least number of items",
    ),
  itemNames: z.array(z.string()).max(MAX_NAMED_ITEMS).optional().describe("The items' names, if they have any"),
  namesDropped: z.boolean().optional().describe("Present, and true, if the items have names, and too many to keep"),
  notes: z.array(z.string()).optional().describe("What was assumed or left unused in reading the source, if anything"),
});
export type PlannedInstance = z.infer<typeof plannedInstanceSchema>;

/** An algorithm with all its parameters and limits. Its name is unique in a campaign. */
export const configurationSchema = z.object({
  name: z.string().describe("The configuration's name, unique in its campaign"),
  algorithm: z.string().describe("The algorithm's name"),
  version: z.int().positive().describe("The algorithm's version, which rises whenever a seed's result changes"),
  parameters: parameterValuesSchema.describe("Every parameter of the algorithm, defaults included"),
  timeLimit: z.number().positive().nullable().describe("Seconds allowed for each run; null for no limit"),
  maxIterations: z
    .int()
    .positive()
    .nullable()
    .describe("Iterations allowed for each run. With both limits null, the algorithm's own budget applies"),
  program: z
    .object({
      file: z.string().describe("The name of the program's YAML file, without its folder"),
      readsLimits: z.array(z.enum(["seconds", "iterations"])).describe("The limits that its command is told"),
    })
    .optional()
    .describe("Present if the algorithm is a user's program. Only the command that replays a run uses it"),
});
export type Configuration = z.infer<typeof configurationSchema>;

export const tuningMarkSchema = z
  .object({
    id: z
      .string()
      .regex(/^\w{1,64}$/)
      .describe("The same for all campaigns of one tuning"),
    name: z.string().describe("The tuning's name"),
    budget: z.int().describe("The most runs that its search may make"),
    last: z.boolean().describe("Whether the tuning ends with this campaign"),
  })
  .describe("Present if the campaign is a step of a tuning");

/** A campaign with nothing left to resolve: `campaign.json` in a result folder, and what Redis stores. */
export const manifestSchema = z.object({
  format: z.literal(MANIFEST_FORMAT).describe("The version of this file format"),
  name: z.string().describe("The campaign's name"),
  seed: z.int().nonnegative().describe("The seed from which each run's seed is derived"),
  runs: z.int().positive().describe("Runs of each configuration on each instance, numbered from 1"),
  instances: z.array(plannedInstanceSchema).min(1).describe("The instances, one entry for each capacity"),
  configurations: z
    .array(configurationSchema)
    .min(1)
    .describe("The algorithms with their parameters and limits, one entry for each combination of a grid"),
  versions: z
    .object({ bafsa: z.string().describe("The release of bafsa"), node: z.string().describe("The version of Node.js") })
    .describe("The software that planned the campaign"),
  createdAt: z.iso.datetime().describe("When the campaign was planned, as an ISO time"),
  tuning: tuningMarkSchema.optional(),
});
export type Manifest = z.infer<typeof manifestSchema>;
