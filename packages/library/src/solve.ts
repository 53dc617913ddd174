import {
  configurationEntrySchema,
  type RunOutcome,
  resolveConfiguration,
  solveOnce,
  targetChoiceSchema,
} from "@bafsa/campaign";
import type { Instance } from "@bafsa/qkp";
import { parseWith } from "@bafsa/qkp/input/parse";
import * as z from "zod";
import { checkProblem } from "./instances.ts";

/** How `solve` searches, and when it stops. Every field is optional. */
const optionsSchema = configurationEntrySchema.omit({ name: true, grid: true }).extend({
  seed: z
    .int()
    .nonnegative()
    .default(1)
    .describe("The seed of the run's random numbers; the same seed repeats the run"),
  target: targetChoiceSchema
    .default("none")
    .describe(
      "The value at which the run stops and succeeds: known (the published value, if any), proved (the optimum, proved first), none, or a number",
    ),
});

export type SolveOptions = z.input<typeof optionsSchema>;
/** The best solution that `solve` found, with the effort it took. */
export type Solution = RunOutcome & {
  /** The capacity that was solved for. */
  capacity: number;
  /** The seed that repeats this run. */
  seed: number;
};

/** One seeded run on the calling thread, as `bafsa solve` makes it. */
export function solve(instance: Instance, capacity: number, options: SolveOptions = {}): Solution {
  checkProblem(instance, capacity);
  const { seed, target, ...entry } = parseWith(optionsSchema, options);
  const configuration = resolveConfiguration(entry);
  return {
    capacity,
    seed,
    ...solveOnce({ name: "the instance", instance, capacity, configuration, seed, target }).outcome,
  };
}
