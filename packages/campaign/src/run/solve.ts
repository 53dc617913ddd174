import { hashInstance, type Instance, type SearchRequest } from "@bafsa/qkp";
import { type Algorithm, createScratch, type Program } from "@bafsa/solvers";
import { DEFAULT_PROOF_SECONDS, instanceBound, proveOptimum } from "../plan/instance-bound.ts";
import type { Configuration, Target } from "../plan/manifest.ts";
import { resolveTarget } from "../plan/target.ts";
import type { TargetChoice } from "../spec/spec.ts";
import { executeProgram, executeRun, type RunOutcome, type RunRequest, withBound } from "./execute.ts";
import { SuspensionMeter } from "./suspension.ts";

export interface SolveRequest {
  name: string;
  instance: Instance;
  capacity: number;
  configuration: Configuration;
  seed: number;
  target: TargetChoice;
  /** The extra time for lowering the bound, after the search. */
  boundSeconds?: number | undefined;
  cancelled?: () => boolean;
  onProgress?: SearchRequest["onProgress"];
  /** Told when the search itself starts and ends: a proof of the target comes before it, and the bound after. */
  onSearch?(active: boolean): void;
  /** From `startPulse` on another thread. With it, a suspension of the process is noticed. */
  pulse?: BigInt64Array;
}

/** A request whose target has been worked out. */
export interface SearchOrder extends Omit<SolveRequest, "name" | "target"> {
  target: Target | null;
}

export function targetOf({
  name,
  instance,
  capacity,
  target,
}: Pick<SolveRequest, "name" | "instance" | "capacity" | "target">): Target | null {
  if (target === "proved") return proveOptimum(instance, name, capacity, DEFAULT_PROOF_SECONDS);
  return resolveTarget(target, target === "known" ? hashInstance(instance) : "", capacity);
}

export interface Solved {
  outcome: RunOutcome;
  target: Target | null;
  /** Zero unless a suspension has spoiled the run's times, or used up its time limit. */
  suspendedSeconds: number;
}

interface Prepared {
  run: Omit<RunRequest, "algorithm">;
  finish(outcome: RunOutcome): Solved;
}

function prepare(request: SearchOrder): Prepared {
  const { target } = request;
  const meter = request.pulse && new SuspensionMeter(request.pulse, request.configuration.timeLimit);
  const cancelled = (): boolean => {
    meter?.poll();
    return request.cancelled?.() ?? false;
  };
  function finish(outcome: RunOutcome): Solved {
    request.onSearch?.(false);
    return { outcome, target, suspendedSeconds: meter?.spoiledBy(outcome.seconds) ?? 0 };
  }
  request.onSearch?.(true);
  return { run: { ...request, cancelled }, finish };
}

/** The search alone: its outcome has only the bound that the algorithm gave it. */
export function searchOnce(request: SearchOrder, algorithm?: Algorithm): Solved {
  const { run, finish } = prepare(request);
  return finish(executeRun({ ...run, algorithm }));
}

/** The same for a user's program, whose log goes to `log`. */
export async function searchWithProgram(
  request: SearchOrder,
  program: Program,
  log: (text: string) => void,
): Promise<Solved> {
  const scratch = createScratch();
  try {
    const { run, finish } = prepare(request);
    return finish(await executeProgram(program, run, { scratch: scratch.path, log }));
  } finally {
    scratch.remove();
  }
}

/** Gives an outcome the bound that a campaign would give it. */
export function withInstanceBound(outcome: RunOutcome, order: SearchOrder): RunOutcome {
  const { instance, capacity, target, boundSeconds = 0, cancelled = () => false } = order;
  if (outcome.noSolution === "none-exists") return outcome;
  if (outcome.optimal) return withBound(outcome, { upperBound: outcome.value });
  const options = { seconds: boundSeconds, enough: outcome.value, hurried: cancelled, reuse: true };
  return withBound(outcome, instanceBound(instance, capacity, target?.proof ? target : null, options));
}

/** One run outside any campaign, with the target and the bound that a campaign would give it. */
export function solveOnce(request: SolveRequest): Solved {
  const order = { ...request, target: targetOf(request) };
  const solved = searchOnce(order);
  return { ...solved, outcome: withInstanceBound(solved.outcome, order) };
}
