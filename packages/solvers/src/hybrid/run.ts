import {
  Budget,
  evaluate,
  type Improvement,
  type SearchRequest,
  type SearchResult,
  type StopReason,
  scaledCapacity,
  traceEndingOn,
} from "@bafsa/qkp";
import { bestItems, type HybridKernel } from "./kernel.ts";
import { layOut } from "./layout.ts";

/** One run on the kernel, and what it has found. */
class Run {
  readonly request: SearchRequest;
  readonly kernel: HybridKernel;
  readonly budget: Budget;
  #evaluations = 0;
  #best = Number.NEGATIVE_INFINITY;
  readonly #trace: Improvement[] = [];

  constructor(request: SearchRequest, kernel: HybridKernel) {
    this.request = request;
    this.kernel = kernel;
    this.budget = new Budget(request);
  }

  finishIteration(): void {
    const { budget } = this;
    const value = this.kernel.exports.bestValue();
    budget.iterations++;
    this.#evaluations = this.kernel.exports.evaluations.value;
    if (value > this.#best) this.#trace.push([this.#evaluations, budget.seconds(), value]);
    this.#best = value;
    if (!budget.spent(value)) budget.interrupted();
  }

  result(stoppedBy: StopReason): SearchResult {
    const { instance } = this.request;
    const seconds = this.budget.seconds();
    if (this.budget.iterations === 0) return emptyResult(seconds);
    const items = bestItems(this.kernel, instance.n);
    // The kernel's real profits are rounded, so the last word is the plain evaluator's.
    const value = instance.integral ? this.#best : evaluate(instance, items).value;
    const trace = traceEndingOn(this.#trace, value);
    const counts = { iterations: this.budget.iterations, evaluations: this.#evaluations };
    return { items, value, ...counts, seconds, trace, upperBound: null, optimal: false, stoppedBy };
  }
}

/** What a run has that was cancelled before its first solution. */
function emptyResult(seconds: number): SearchResult {
  const counts = { iterations: 0, evaluations: 1 };
  const trace: Improvement[] = [[1, seconds, 0]];
  return { items: [], value: 0, ...counts, seconds, trace, upperBound: null, optimal: false, stoppedBy: "cancelled" };
}

/** Constructs a solution, then iterates until the request's stop rule is met. */
export function runHybrid(request: SearchRequest): SearchResult {
  const kernel = layOut(request.instance, request.cancelled);
  if (!kernel) return emptyResult(0);
  const run = new Run(request, kernel);
  const { budget } = run;
  kernel.host = budget;
  kernel.exports.begin(scaledCapacity(request.instance, request.capacity), request.seed);
  // One call an iteration, because V8 swaps in optimised code only between calls.
  while (budget.stoppedBy === null) {
    if (budget.iterations === 0 ? kernel.exports.construct() : kernel.exports.iterate()) run.finishIteration();
  }
  kernel.host = null;
  return run.result(budget.stoppedBy);
}
