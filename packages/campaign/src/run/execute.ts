import {
  brokenRule,
  checkSolution,
  type Improvement,
  type Instance,
  profitMagnitude,
  ROUNDING,
  type SearchRequest,
  type SearchResult,
  traceEndingOn,
  withoutSolution,
} from "@bafsa/qkp";
import { type Algorithm, checkKeepsRules, type Program, type ProgramHost } from "@bafsa/solvers";
import type { Configuration, Target } from "../plan/manifest.ts";
import { builtInAlgorithm } from "../spec/configurations.ts";
import { cpuSecondsSince, readCpuClock } from "./cpu-clock.ts";
import type { RunResult } from "./record.ts";

export interface RunRequest {
  /** By default, the built-in one that the configuration names. */
  algorithm?: Algorithm;
  configuration: Configuration;
  instance: Instance;
  capacity: number;
  seed: number;
  target: Target | null;
  cancelled?: () => boolean;
  onProgress?: SearchRequest["onProgress"];
}

/** A cancelled run has the best solution that it had found by then. Without a solution, its value is -Infinity. */
export type RunOutcome = Omit<RunResult, "run" | "host" | "stoppedBy"> & Pick<SearchResult, "stoppedBy">;

function toMicroseconds(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6;
}

/** Throws unless `claimed` is the plain evaluator's `value`, up to the rounding of real profits. */
export function checkClaim(instance: Instance, claimed: number, value: number): void {
  const error = Math.abs(claimed - value);
  if (error <= (instance.integral ? 0 : ROUNDING * Math.abs(value))) return;
  // Profits of both signs cancel, and leave an error in proportion to their size, not to the sum's.
  if (!instance.integral && error <= ROUNDING * profitMagnitude(instance)) return;
  throw new Error(`the value ${claimed} is claimed for a solution worth ${value}`);
}

function settledTrace({ trace, evaluations, seconds }: SearchResult, value: number): Improvement[] {
  const steps = traceEndingOn(trace.length > 0 ? trace : [[evaluations, seconds, value]], value);
  return steps.map(([evaluation, time, value]) => [evaluation, toMicroseconds(time), value]);
}

function roundingOf({ instance, target }: RunRequest): number {
  return target && !instance.integral ? ROUNDING * Math.abs(target.value) : 0;
}

function searchRequestOf(request: RunRequest, algorithm: Algorithm | Program): SearchRequest {
  const { configuration, instance, capacity, seed, target, cancelled = () => false, onProgress } = request;
  if (instance.rules) checkKeepsRules(algorithm, "the instance");
  const { timeLimit } = configuration;
  const maxIterations =
    configuration.maxIterations ?? (timeLimit === null ? algorithm.defaultIterations(instance) : null);
  const goal = target && target.value - target.tolerance - roundingOf(request);
  return { instance, capacity, seed, stop: { maxIterations, seconds: timeLimit, target: goal }, cancelled, onProgress };
}

/** One run, on this thread. It throws if the plain evaluator disputes the solution's feasibility or value. */
export function executeRun(request: RunRequest): RunOutcome {
  const { configuration } = request;
  const { algorithm = builtInAlgorithm(configuration.algorithm) } = request;
  const asked = searchRequestOf(request, algorithm);
  const start = readCpuClock();
  const found = algorithm.search(asked, configuration.parameters);
  const cpuSeconds = cpuSecondsSince(start, found.seconds);
  const slack = algorithm.targetSlack?.(configuration.parameters) ?? 0;
  return checkedOutcome(asked, found, cpuSeconds, slack + roundingOf(request));
}

/** One run of a user's program, checked as any other is. What it claims to have proved stays its claim. */
export async function executeProgram(program: Program, request: RunRequest, host: ProgramHost): Promise<RunOutcome> {
  const asked = searchRequestOf(request, program);
  const { cpuSeconds = null, claim, ...found } = await program.run(asked, request.configuration.parameters, host);
  return { ...checkedOutcome(asked, found, cpuSeconds, roundingOf(request)), ...(claim && { claim }) };
}

/** The solution of a search as the plain evaluator finds it, or the lack of one. */
function checkedSolution(
  { instance, capacity }: SearchRequest,
  found: SearchResult,
): Pick<RunOutcome, "value" | "items" | "weight" | "trace" | "optimal"> {
  if (found.noSolution) {
    if (found.noSolution === "none-exists" && !brokenRule(instance, []))
      throw new Error("it is claimed that no solution exists, and the empty knapsack is one");
    return { ...withoutSolution(found.noSolution), weight: 0 };
  }
  const { value, weight } = checkSolution(instance, capacity, found.items);
  checkClaim(instance, found.value, value);
  const items = found.items.toSorted((a, b) => a - b);
  return { value, items, weight, trace: settledTrace(found, value), optimal: found.optimal };
}

/** `slack` is how far below the target is still a success. */
function checkedOutcome(
  asked: SearchRequest,
  found: SearchResult,
  cpuSeconds: number | null,
  slack: number,
): RunOutcome {
  const { value, items, weight, trace, optimal } = checkedSolution(asked, found);
  const seconds = toMicroseconds(found.seconds);
  const goal = asked.stop.target;
  // Field by field, because a spread inside a literal is slow enough to show in very short runs.
  const outcome: RunOutcome = {
    value,
    items,
    weight,
    iterations: found.iterations,
    evaluations: found.evaluations,
    seconds,
    secondsToBest: trace.at(-1)?.[1] ?? seconds,
    upperBound: found.upperBound,
    boundMethod: found.boundMethod,
    optimal,
    // Rounding counts once more: the search stopped on its own sum, and this is the evaluator's.
    success: goal === null ? null : value >= goal - slack,
    stoppedBy: found.stoppedBy,
    trace,
  };
  if (cpuSeconds !== null) outcome.cpuSeconds = toMicroseconds(cpuSeconds);
  if (found.noSolution) outcome.noSolution = found.noSolution;
  return outcome;
}

type OutcomeBound = Pick<RunOutcome, "upperBound" | "boundMethod">;

/** The bound that was worked out for a run's instance, unless the run's own is as tight. Null if its own stays as it is. */
export function finalBound(outcome: RunOutcome, { upperBound, boundMethod }: OutcomeBound): OutcomeBound | null {
  const { value } = outcome;
  if (upperBound === null || outcome.noSolution === "none-exists") return null;
  if (value > upperBound + ROUNDING * Math.abs(upperBound))
    throw new Error(`the value ${value} is above the upper bound ${upperBound}`);
  // Rounding may put either bound just below the evaluator's value.
  const own = outcome.upperBound ?? Infinity;
  if (own > upperBound) return { upperBound: Math.max(value, upperBound), boundMethod };
  return own < value ? { upperBound: value } : null;
}

/** A copy of the outcome with its `finalBound`. */
export function withBound(outcome: RunOutcome, bound: OutcomeBound): RunOutcome {
  return { ...outcome, ...finalBound(outcome, bound) };
}
