import {
  configurationEntrySchema,
  type RunOutcome,
  resolveConfiguration,
  solveOnce,
  targetChoiceSchema,
} from "@bafsa/campaign";
import type { SolveRequest } from "@bafsa/campaign/run/solve";
import { builtInAlgorithm } from "@bafsa/campaign/spec/configurations";
import type { Instance, SearchProgress } from "@bafsa/qkp";
import { durationSchema, parseDuration } from "@bafsa/qkp/input/duration";
import { parseWith } from "@bafsa/qkp/input/parse";
import { checkKeepsRules, checkNoClash } from "@bafsa/solvers";
import * as z from "zod";
import { checkProblem } from "./instances.ts";
import { solveOnThread } from "./solving/on-thread.ts";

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
  boundTimeLimit: durationSchema
    .optional()
    .describe("Extra time for lowering the upper bound, after the search: seconds, or text such as 30s"),
});

export type SolveOptions = z.input<typeof optionsSchema>;
/** The best solution that `solve` found, with the effort it took. If it has `noSolution`, its value is -Infinity. */
export type Solution = RunOutcome & {
  /** The capacity that was solved for. */
  capacity: number;
  /** The seed that repeats this run. */
  seed: number;
};

/** How `solveAsync` searches, and how it is followed and stopped. Every field is optional. */
export interface AsyncSolveOptions extends SolveOptions {
  /** Ends the search, which then gives its best solution so far. Before the search has begun, it rejects the promise. */
  signal?: AbortSignal | undefined;
  /** Called when the best value or the bound has changed: at most 20 times a second, and last with the result's. */
  onProgress?: ((progress: SearchProgress) => void) | undefined;
}

const listenersSchema = z.object({ signal: z.instanceof(AbortSignal).optional(), onProgress: z.function().optional() });

function requestOf(instance: Instance, capacity: number, options: SolveOptions): SolveRequest {
  checkProblem(instance, capacity);
  const { seed, target, boundTimeLimit, ...entry } = parseWith(optionsSchema, options);
  const configuration = resolveConfiguration(entry);
  const name = "the instance";
  checkNoClash(instance, capacity, name);
  if (instance.rules) checkKeepsRules(builtInAlgorithm(configuration.algorithm), name);
  const boundSeconds = boundTimeLimit === undefined ? 0 : parseDuration(boundTimeLimit);
  return { name, instance, capacity, configuration, seed, target, boundSeconds };
}

/** One seeded run on the calling thread, as `bafsa solve` makes it. It throws if the instance's rules clash. */
export function solve(instance: Instance, capacity: number, options: SolveOptions = {}): Solution {
  const request = requestOf(instance, capacity, options);
  return { capacity, seed: request.seed, ...solveOnce(request).outcome };
}

/** The same run as `solve`, on a thread of its own, so that the caller's event loop goes on. */
export async function solveAsync(
  instance: Instance,
  capacity: number,
  options: AsyncSolveOptions = {},
): Promise<Solution> {
  parseWith(listenersSchema, options);
  const { signal, onProgress, ...settings } = options;
  const request = requestOf(instance, capacity, settings);
  return { capacity, seed: request.seed, ...(await solveOnThread(request, signal, onProgress)) };
}
