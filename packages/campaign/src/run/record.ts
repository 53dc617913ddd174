import { BOUND_METHODS } from "@bafsa/qkp";
import * as z from "zod";

/** In comparisons and tunings, a run that misses its target costs this many times the longest run on its instance. */
export const MISS_PENALTY = 10;

export const boundMethodSchema = z
  .enum(BOUND_METHODS)
  .describe("The way in which the upper bound was proved; absent if that is not known");

export const hostSchema = z.object({
  name: z.string().describe("The machine's host name"),
  cpu: z.string().describe("The machine's CPU model"),
});
export type Host = z.infer<typeof hostSchema>;

/** What one run found. Times are rounded to the microsecond. */
export const runResultSchema = z.object({
  run: z.int().positive().describe("The run's number, from 1, among those of its configuration on its instance"),
  value: z.number().describe("The total profit of the best solution found; 0 with noSolution"),
  noSolution: z
    .enum(["not-found", "none-exists"])
    .optional()
    .describe(
      "Present only if the run has no solution that keeps the instance's rules: it found none, though one may exist, or it proved that none exists. Its value and items then mean nothing",
    ),
  items: z.array(z.int().nonnegative()).describe("The chosen items, numbered from 0, in ascending order"),
  weight: z.number().describe("The total weight of the chosen items"),
  iterations: z.int().nonnegative().describe("Iterations of the algorithm's main loop"),
  evaluations: z.int().nonnegative().describe("Candidate solutions that the algorithm evaluated"),
  seconds: z.number().nonnegative().describe("Seconds of search, without reading the instance"),
  cpuSeconds: z
    .number()
    .nonnegative()
    .optional()
    .describe("The processor time of the search; absent if the run was too short, or the system cannot measure it"),
  secondsToBest: z.number().nonnegative().describe("Seconds until the best solution was found"),
  upperBound: z.number().nullable().describe("No solution is worth more; null if no bound is known"),
  boundMethod: boundMethodSchema.optional(),
  optimal: z.boolean().describe("Whether the solution is proven optimal"),
  claim: z
    .object({
      bound: z.number().nullable().describe("The lowest upper bound that the program printed"),
      optimal: z.boolean().describe("Whether the program says that it proved its solution optimal"),
    })
    .optional()
    .describe("What a user's program says of its own search. bafsa has not checked it, and never relies on it"),
  success: z.boolean().nullable().describe("Whether the run reached its target; null if it had none"),
  stoppedBy: z
    .enum(["target", "iterations", "time", "proof", "gap", "finished"])
    .describe(
      "What ended the run: its target, a limit, a proof of optimality or of the gap asked for, or the algorithm finishing by itself",
    ),
  trace: z
    .array(z.tuple([z.int().nonnegative(), z.number().nonnegative(), z.number()]))
    .describe("Each improvement of the best value, as [evaluation, seconds, value]"),
  host: hostSchema.describe("The machine that made the run"),
});
export type RunResult = z.infer<typeof runResultSchema>;

/** A result with what the manifest knows of its run: one line of `runs.jsonl`. */
export const runRecordSchema = z.object({
  instance: z.string().describe("The instance's name"),
  capacity: z.number().describe("The most that the chosen items may weigh"),
  configuration: z.string().describe("The configuration's name"),
  seed: z.int().nonnegative().describe("The run's own seed, which replays it"),
  ...runResultSchema.shape,
  names: z.array(z.string()).optional().describe("The chosen items' names, if the instance's items have names"),
});
export type RunRecord = z.infer<typeof runRecordSchema>;

/** A run that gave no result in any of its attempts. */
export const runFailureSchema = z.object({
  cell: z
    .int()
    .nonnegative()
    .describe("The run's instance and configuration, as the number of their row in the table, from 0"),
  run: z.int().positive().describe("The run's number, from 1"),
  reason: z.string().describe("Why the run failed"),
  attempts: z.int().positive().describe("How many times the run was tried"),
  host: hostSchema.describe("The machine that reported the failure"),
});
export type RunFailure = z.infer<typeof runFailureSchema>;
