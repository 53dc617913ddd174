import type { Improvement, Instance, SearchRequest, SearchResult, StopReason } from "@bafsa/qkp";
import type { Kernel, KernelHost } from "./kernel.ts";
import { layOut } from "./layout.ts";
import type { BafsaParameters } from "./parameters.ts";

/** Roughly the most operations between two looks at the clock and at `cancelled`: well under a millisecond's worth. */
const WORK_PER_POLL = 2_000_000;

/** The largest whole number whose share of `whole` is at most `share`. Flooring 0.29 * 100 would give 28. */
function largestWithin(share: number, whole: number): number {
  const nearest = Math.round(share * whole);
  return nearest / whole > share ? nearest - 1 : nearest;
}

function pollInterval({ n, pairs }: Instance, population: number): number {
  return Math.ceil(WORK_PER_POLL / (pairs.values.length + n * (20 + population / 8) + 10 * population));
}

/** A kernel with nothing left of earlier runs, and an empty swarm. */
export function prepareKernel({ instance, capacity, seed }: SearchRequest, parameters: BafsaParameters): Kernel {
  const { population, delta, theta, fill } = parameters;
  const { kernel, scaledCapacity } = layOut(instance, capacity, population);
  kernel.exports.reserveSwarm(population);
  kernel.exports.setDecoder(scaledCapacity, fill);
  kernel.exports.setVisual(largestWithin(delta, instance.n), largestWithin(theta, population));
  kernel.exports.setPollInterval(pollInterval(instance, population));
  kernel.exports.seedRandom(seed);
  return kernel;
}

/** Follows one run: its clock, its trace and its reason to stop. */
class Progress implements KernelHost {
  readonly trace: Improvement[] = [];
  iterations = 0;
  best = Number.NEGATIVE_INFINITY;
  stoppedBy: StopReason | null = null;
  readonly #request: SearchRequest;
  readonly #start = performance.now();

  constructor(request: SearchRequest) {
    this.#request = request;
  }

  seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  improved(evaluation: number, value: number): void {
    this.best = value;
    this.trace.push([evaluation, this.seconds(), value]);
  }

  interrupted(): boolean {
    const { seconds } = this.#request.stop;
    if (this.#request.cancelled()) this.stoppedBy = "cancelled";
    // Time never cuts the first iteration short: a run of no iterations could not be replayed.
    else if (seconds !== null && this.iterations > 0 && this.seconds() >= seconds) this.stoppedBy = "time";
    return this.stoppedBy !== null;
  }

  finishIteration(epsilon: number): void {
    const { target, maxIterations } = this.#request.stop;
    this.iterations++;
    if (target !== null && this.best >= target - epsilon) this.stoppedBy = "target";
    else if (maxIterations !== null && this.iterations >= maxIterations) this.stoppedBy = "iterations";
    else if (this.iterations === 1) this.interrupted();
  }
}

/** One run of bAFSA. An iteration that the time limit or a cancellation cuts short leaves no mark on the result. */
export function runBafsa(request: SearchRequest, parameters: BafsaParameters): SearchResult {
  const kernel = prepareKernel(request, parameters);
  const { initialize, iterate, pointOf, bestFish, finishedEvaluations } = kernel.exports;
  const progress = new Progress(request);
  kernel.host = progress;
  // One call an iteration, because V8 swaps in optimised code only between calls.
  while (progress.stoppedBy === null) {
    if (progress.iterations === 0 ? initialize() : iterate()) progress.finishIteration(parameters.epsilon);
  }
  const seconds = progress.seconds();
  kernel.host = null;
  const evaluations = finishedEvaluations.value;
  const trace = progress.trace.filter(([evaluation]) => evaluation <= evaluations);
  return {
    items: kernel.members(pointOf(bestFish.value), request.instance.n),
    value: trace[trace.length - 1][2],
    iterations: progress.iterations,
    evaluations,
    seconds,
    trace,
    upperBound: null,
    optimal: false,
    stoppedBy: progress.stoppedBy,
  };
}
