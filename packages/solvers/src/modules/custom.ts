import {
  Budget,
  brokenRule,
  checkItems,
  type Evaluation,
  type Improvement,
  type Instance,
  type SearchRequest,
  type SearchResult,
  uniformSource,
  withoutSolution,
} from "@bafsa/qkp";
import type { ParameterValues } from "../algorithm.ts";

/** What a user's algorithm is given. It keeps the counts, the best solution, the trace and the stopping rules. */
export interface SearchContext<Parameters = ParameterValues> {
  /** The items, weights and profits. It has `rules` only for a module that exports `keepsRules = true`. */
  readonly instance: Instance;
  /** The most that the chosen items may weigh. Multiply by `instance.weightScale` to compare with `instance.weights`. */
  readonly capacity: number;
  /** The configuration's parameters, with defaults filled in. */
  readonly parameters: Parameters;
  /** The run's seed, from which `random` draws. */
  readonly seed: number;
  /** The run's time limit in seconds, or null. `next` keeps it. */
  readonly timeLimit: number | null;
  /** The run's iteration limit, or null. `next` keeps it. */
  readonly maxIterations: number | null;
  /** The value at which the run ends, or null. `next` keeps it. */
  readonly target: number | null;
  /** The seconds since the run began. A search that steers by them cannot be replayed exactly. */
  seconds(): number;
  /** Uniform in [0, 1), from the run's seed. */
  random(): number;
  /** Counts one evaluation, and keeps the items if they are feasible and the best so far. */
  evaluate(items: ArrayLike<number>): Evaluation & {
    /** Whether the items fit within the capacity, and keep any rules. */
    feasible: boolean;
  };
  /** Begins an iteration. False when the run must end. */
  next(): boolean;
}

/** The default export of a user's module. It returns when `next` says so, or when it has nothing left to try. */
export type Search<Parameters = ParameterValues> = (context: SearchContext<Parameters>) => void;

/** Limits are looked at only between iterations, which is what lets an iteration count replay a timed run. */
export function runCustom(search: Search, request: SearchRequest, parameters: ParameterValues): SearchResult {
  const { instance, capacity, seed, stop, cancelled } = request;
  const budget = new Budget(request);
  // The empty knapsack is evaluation 1, so that a run always has a solution unless the rules forbid that one.
  const mayBeEmpty = brokenRule(instance, []) === null;
  const trace: Improvement[] = mayBeEmpty ? [[1, 0, 0]] : [];
  const run = { items: [] as number[], value: mayBeEmpty ? 0 : -Infinity, evaluations: 1 };

  const returned: unknown = search({
    instance,
    capacity,
    parameters,
    seed,
    timeLimit: stop.seconds,
    maxIterations: stop.maxIterations,
    target: stop.target,
    seconds: () => budget.seconds(),
    random: uniformSource(`bafsa-custom-1 ${seed}`),
    evaluate(items: ArrayLike<number>): Evaluation & { feasible: boolean } {
      // A sign of life, for an iteration that is long.
      cancelled();
      const { value, weight } = checkItems(instance, items);
      const feasible = weight <= capacity && brokenRule(instance, items) === null;
      run.evaluations++;
      if (feasible && value > run.value) {
        Object.assign(run, { value, items: Array.from(items) });
        trace.push([run.evaluations, budget.seconds(), value]);
        request.onProgress?.({ seconds: budget.seconds(), value, upperBound: null });
      }
      return { value, weight, feasible };
    },
    next(): boolean {
      if (budget.spent(run.value) || budget.interrupted()) return false;
      budget.iterations++;
      return true;
    },
  });
  if (returned !== undefined)
    throw new Error("a search must not be async or return a value: pass solutions to evaluate");
  const ending = {
    iterations: budget.iterations,
    seconds: budget.seconds(),
    stoppedBy: budget.stoppedBy ?? "finished",
  };
  return {
    ...run,
    ...ending,
    trace,
    upperBound: null,
    optimal: false,
    ...(trace.length === 0 && withoutSolution("not-found")),
  };
}
