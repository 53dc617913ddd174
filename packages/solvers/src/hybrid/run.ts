import {
  Budget,
  evaluate,
  type Improvement,
  type SearchRequest,
  type SearchResult,
  scaledCapacity,
  traceEndingOn,
  withoutSolution,
} from "@bafsa/qkp";
import { originalItems, type Reduced, reduce } from "../rules/reduce.ts";
import { bestItems, type HybridKernel } from "./kernel.ts";
import { layOut } from "./layout.ts";

/**
 * A run that its holder advances, one iteration at a time. The runs of an instance share a kernel, so starting another
 * on the same instance and thread ends this one.
 */
export class HybridRun {
  /** The best value so far; -Infinity until there is a solution. Real profits are rounded: `evaluate` has the last word. */
  value = -Infinity;
  evaluations = 0;
  #iterations = 0;
  readonly #reduced: Reduced;
  /** Null if the rules leave no item to decide. */
  readonly #kernel: HybridKernel | null;

  /** Null if it was cancelled while it copied the instance, or if the rules clash. It searches nothing yet. */
  static start(request: Pick<SearchRequest, "instance" | "capacity" | "seed" | "cancelled">): HybridRun | null {
    const reduced = reduce(request.instance, request.capacity);
    if ("clash" in reduced) return null;
    if (!reduced.instance) return new HybridRun(reduced, null);
    const kernel = layOut(reduced.instance, request.cancelled);
    kernel?.exports.begin(scaledCapacity(reduced.instance, reduced.capacity), request.seed);
    return kernel && new HybridRun(reduced, kernel);
  }

  private constructor(reduced: Reduced, kernel: HybridKernel | null) {
    this.#reduced = reduced;
    this.#kernel = kernel;
  }

  /** True once nothing is left to try, which happens only if the rules decide every item. */
  get finished(): boolean {
    return this.#kernel === null && this.#iterations > 0;
  }

  /** Makes one iteration. False if `host` interrupted it: the best solution stands, and the run cannot go on. */
  iterate(host: { interrupted(): boolean }): boolean {
    const kernel = this.#kernel;
    if (kernel) {
      kernel.host = host;
      // One call an iteration, because V8 swaps in optimised code only between calls.
      const whole = this.#iterations === 0 ? kernel.exports.construct() : kernel.exports.iterate();
      kernel.host = null;
      if (!whole) return false;
    }
    this.#iterations++;
    this.value = this.#reduced.constant + (kernel?.exports.bestValue() ?? 0);
    this.evaluations = kernel?.exports.evaluations.value ?? 1;
    return true;
  }

  /** The best solution's items, ascending. Only for a run that has a solution. */
  items(): number[] {
    return originalItems(this.#reduced, this.reducedItems());
  }

  /** The same solution, as one of the reduced instance. */
  reducedItems(): number[] {
    return this.#kernel ? bestItems(this.#kernel, this.#reduced.originals.length) : [];
  }

  /** The work so far, in about nanoseconds. It is the same for a seed on every machine. */
  get work(): number {
    return Number(this.#kernel?.exports.work.value ?? 0);
  }
}

/** The result of a run that made no iteration: its rules clash, or it was cancelled. */
function unsearched({ instance, capacity }: SearchRequest, seconds: number): SearchResult {
  const effort = { iterations: 0, evaluations: 1, seconds, upperBound: null };
  if ("clash" in reduce(instance, capacity))
    return { ...withoutSolution("none-exists"), ...effort, stoppedBy: "proof" };
  if (instance.rules) return { ...withoutSolution("not-found"), ...effort, stoppedBy: "cancelled" };
  return { items: [], value: 0, ...effort, trace: [[1, seconds, 0]], optimal: false, stoppedBy: "cancelled" };
}

/** Constructs a solution, then iterates until the request's stop rule is met. */
export function runHybrid(request: SearchRequest): SearchResult {
  const { instance, onProgress } = request;
  const run = HybridRun.start(request);
  if (!run) return unsearched(request, 0);
  const budget = new Budget(request);
  const trace: Improvement[] = [];
  while (budget.stoppedBy === null) {
    const before = run.value;
    if (!run.iterate(budget)) continue;
    budget.iterations++;
    if (run.value > before) {
      trace.push([run.evaluations, budget.seconds(), run.value]);
      onProgress?.({ seconds: budget.seconds(), value: run.value, upperBound: null });
    }
    if (!budget.spent(run.value) && !budget.interrupted() && run.finished) budget.stoppedBy = "finished";
  }
  const { iterations, stoppedBy } = budget;
  if (iterations === 0) return unsearched(request, budget.seconds());
  const effort = { iterations, evaluations: run.evaluations, seconds: budget.seconds(), upperBound: null, stoppedBy };
  if (trace.length === 0) return { ...withoutSolution("not-found"), ...effort };
  const items = run.items();
  const value = instance.integral ? run.value : evaluate(instance, items).value;
  return { items, value, ...effort, trace: traceEndingOn(trace, value), optimal: false };
}
