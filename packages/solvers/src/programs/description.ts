import { INSTANCE_FORMATS, ITEM_NOTATIONS } from "@bafsa/qkp";
import { durationSchema } from "@bafsa/qkp/input/duration";
import * as z from "zod";
import { algorithmNameSchema, parameterValuesSchema } from "../algorithm.ts";

const SCHEMA_VERSION = 1;
const PATTERN_GROUPS = ["items", "value", "evaluations", "iterations", "bound", "optimal"];

/** YAML reads 100 and true as what they look like, and a command takes them as text. */
const wordSchema = z
  .union([z.string(), z.number(), z.boolean()], 'expected text; a placeholder needs quotes, as in "{seed}"')
  .transform(String);

const patternSchema = z.string().superRefine((source, context) => {
  try {
    // With an empty alternative it matches the empty text, and the match lists its groups.
    const groups = new RegExp(`${patternSource(source)}|`).exec("") as RegExpExecArray;
    const strange = Object.keys(groups.groups ?? {}).find((name) => !PATTERN_GROUPS.includes(name));
    if (strange) throw new Error(`the group "${strange}" is not one of ${PATTERN_GROUPS.join(", ")}`);
    if (groups.groups ? !("items" in groups.groups) : groups.length !== 2)
      throw new Error("expected one group in parentheses around the items, or a group (?<items>...)");
  } catch (error) {
    context.addIssue({ code: "custom", message: (error as Error).message, input: source });
  }
});

/** Python writes a named group with a P. */
export function patternSource(written: string): string {
  return written.replaceAll("(?P<", "(?<");
}

/** A program's YAML file. docs/guides/programs.md explains each key. */
export const descriptionSchema = z.strictObject({
  schema: z
    .literal(SCHEMA_VERSION, `expected ${SCHEMA_VERSION}, the latest that this bafsa reads`)
    .default(SCHEMA_VERSION),
  name: algorithmNameSchema,
  command: z
    .array(wordSchema, 'expected a list such as [python3, solve.py, "{instance}"], since no shell splits it')
    .min(1),
  format: z.enum(INSTANCE_FORMATS).default("json"),
  parameters: parameterValuesSchema.default({}),
  keepsRules: z.boolean().default(false),
  input: z.string().optional(),
  env: z.record(z.string().regex(/^[^=\0]+$/), wordSchema).default({}),
  solution: z
    .strictObject({
      pattern: patternSchema.optional(),
      items: z.enum(ITEM_NOTATIONS).optional(),
      in: z.enum(["stdout", "stderr", "file"]).default("stdout"),
    })
    .prefault({}),
  version: z.int().positive().optional(),
  files: z.array(z.string().min(1)).default([]),
  timeLimit: durationSchema.default("1m"),
  grace: durationSchema.optional(),
  exitCodes: z.array(z.int().min(0).max(255)).min(1).default([0]),
  maxMemory: z.number().positive().default(4096),
  maxOutput: z.number().positive().default(64),
});

export interface Description extends ReturnType<typeof descriptionSchema.parse> {
  /** The YAML file, and the folder in which the command runs. */
  path: string;
  folder: string;
  /** What it inherits of the environment, as that was when it was loaded. */
  inherited: NodeJS.ProcessEnv;
}
