import {
  evaluate,
  type Improvement,
  type SearchRequest,
  type SearchResult,
  type StopReason,
  scaledCapacity,
} from "@bafsa/qkp";
import type { Kernel } from "./kernel.ts";
import { layOut } from "./layout.ts";

/** Does the run's next iteration, and returns false if it gave up because the run was interrupted. */
export type Step = (run: Run) => boolean;

/** One run on the kernel: its clock, its trace and its reason to stop. */
export class Run {
  readonly request: SearchRequest;
  readonly kernel: Kernel;
  iterations = 0;
  stoppedBy: StopReason | null = null;
  #evaluations = 0;
  #best = Number.NEGATIVE_INFINITY;
  readonly #trace: Improvement[] = [];
  readonly #start = performance.now();

  constructor(request: SearchRequest, kernel: Kernel) {
    this.request = request;
    this.kernel = kernel;
  }

  #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  readonly interrupted = (): boolean => {
    const { seconds } = this.request.stop;
    if (this.request.cancelled()) this.stoppedBy = "cancelled";
    // Time never cuts the first iteration short: a run of no iterations could not be replayed.
    else if (seconds !== null && this.iterations > 0 && this.#seconds() >= seconds) this.stoppedBy ??= "time";
    return this.stoppedBy !== null;
  };

  finishIteration(): void {
    const { target, maxIterations } = this.request.stop;
    const value = this.kernel.exports.bestValue();
    this.iterations++;
    this.#evaluations = this.kernel.exports.evaluations.value;
    if (value > this.#best) this.#trace.push([this.#evaluations, this.#seconds(), value]);
    this.#best = value;
    if (target !== null && value >= target) this.stoppedBy = "target";
    else if (maxIterations !== null && this.iterations >= maxIterations) this.stoppedBy = "iterations";
    else this.interrupted();
  }

  result(stoppedBy: StopReason): SearchResult {
    const { instance } = this.request;
    const seconds = this.#seconds();
    if (this.iterations === 0) return emptyResult(seconds);
    const items = this.kernel.bestItems(instance.n);
    // The kernel's real profits are rounded, so the last word is the plain evaluator's.
    const value = instance.integral ? this.#best : evaluate(instance, items).value;
    const reached = this.#trace.findIndex((step) => step[2] >= Math.min(value, this.#best));
    const [evaluation, time] = this.#trace[reached];
    const trace: Improvement[] = [...this.#trace.slice(0, reached), [evaluation, time, value]];
    const counts = { iterations: this.iterations, evaluations: this.#evaluations };
    return { items, value, ...counts, seconds, trace, upperBound: null, optimal: false, stoppedBy };
  }
}

/** What a run has that was cancelled before its first solution. */
function emptyResult(seconds: number): SearchResult {
  const counts = { iterations: 0, evaluations: 1 };
  const trace: Improvement[] = [[1, seconds, 0]];
  return { items: [], value: 0, ...counts, seconds, trace, upperBound: null, optimal: false, stoppedBy: "cancelled" };
}

/** Constructs a solution, then takes steps until the request's stop rule is met. */
export function runKernel(request: SearchRequest, step: Step): SearchResult {
  const kernel = layOut(request.instance, request.cancelled);
  if (!kernel) return emptyResult(0);
  const run = new Run(request, kernel);
  kernel.interrupted = run.interrupted;
  kernel.exports.begin(scaledCapacity(request.instance, request.capacity), request.seed);
  // One call an iteration, because V8 swaps in optimised code only between calls.
  while (run.stoppedBy === null) {
    if (run.iterations === 0 ? kernel.exports.construct() : step(run)) run.finishIteration();
  }
  kernel.interrupted = null;
  return run.result(run.stoppedBy);
}
