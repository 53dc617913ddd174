import type { Instance, SearchRequest, SearchResult } from "@bafsa/qkp";
import * as z from "zod";
import type { Program } from "./programs/program.ts";

export const parameterValueSchema = z.union(
  [z.number(), z.boolean(), z.string()],
  "expected a number, true, false or text",
);
export const parameterValuesSchema = z.record(z.string(), parameterValueSchema);
export type ParameterValues = z.infer<typeof parameterValuesSchema>;

/** An algorithm that keeps its own counts and limits. For most purposes a `Search` function is simpler. */
export interface Algorithm<Values extends ParameterValues = ParameterValues> {
  /** The name by which configurations choose the algorithm. */
  readonly name: string;
  /** Goes up whenever a seed's result changes. */
  readonly version: number;
  /** One line on what the algorithm does. */
  readonly description: string;
  /** A strict object whose defaults fill in what the user leaves out. */
  readonly parameters: z.ZodType<Values>;
  /** True if its solutions keep `instance.rules`. Otherwise it is never given an instance that has rules. */
  readonly keepsRules?: boolean;
  /** The iteration limit when the user sets no limit at all; null if the search ends by itself. */
  defaultIterations(instance: Instance): number | null;
  /** How far below its target the search stops and counts a success. Zero if absent. */
  targetSlack?(parameters: Values): number;
  /** Makes one run, and returns its best solution. */
  search(request: SearchRequest, parameters: Values): SearchResult;
}

export type AlgorithmTable = ReadonlyMap<string, Algorithm | Program>;

export const algorithmNameSchema = z
  .string()
  .regex(/^[A-Za-z][\w.-]{0,63}$/, "expected a letter, then letters, digits, _, . or -");

/** Each parameter takes the type of its default. */
export function parameterSchema(defaults: Record<string, number | boolean | string>): Algorithm["parameters"] {
  const field = (value: number | boolean | string): z.ZodType<number | boolean | string> => {
    if (typeof value === "number") return z.number().default(value);
    return typeof value === "boolean" ? z.boolean().default(value) : z.string().default(value);
  };
  return z.strictObject(Object.fromEntries(Object.entries(defaults).map(([key, value]) => [key, field(value)])));
}
