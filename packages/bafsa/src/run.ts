import { Budget, type Improvement, type Instance, type SearchRequest, type SearchResult } from "@bafsa/qkp";
import { type BafsaKernel, membersAt } from "./kernel.ts";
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
export function prepareKernel({ instance, capacity, seed }: SearchRequest, parameters: BafsaParameters): BafsaKernel {
  const { population, delta, theta, fill } = parameters;
  const { kernel, scaledCapacity } = layOut(instance, capacity, population);
  kernel.exports.reserveSwarm(population);
  kernel.exports.setDecoder(scaledCapacity, fill);
  kernel.exports.setVisual(largestWithin(delta, instance.n), largestWithin(theta, population));
  kernel.exports.startPolling(pollInterval(instance, population));
  kernel.exports.seedRandom(seed);
  return kernel;
}

/** One run of bAFSA. An iteration that the time limit or a cancellation cuts short leaves no mark on the result. */
export function runBafsa(request: SearchRequest, parameters: BafsaParameters): SearchResult {
  const kernel = prepareKernel(request, parameters);
  const { initialize, iterate, pointOf, bestFish, finishedEvaluations } = kernel.exports;
  const improvements: Improvement[] = [];
  let best = Number.NEGATIVE_INFINITY;
  const budget = new Budget(request);
  kernel.host = {
    interrupted: budget.interrupted,
    improved(evaluation: number, value: number): void {
      best = value;
      improvements.push([evaluation, budget.seconds(), value]);
      request.onProgress?.({ seconds: budget.seconds(), value, upperBound: null });
    },
  };
  // One call an iteration, because V8 swaps in optimised code only between calls.
  while (budget.stoppedBy === null) {
    if (!(budget.iterations === 0 ? initialize() : iterate())) continue;
    budget.iterations++;
    // Later, the kernel's own polls are enough.
    if (!budget.spent(best, parameters.epsilon) && budget.iterations === 1) budget.interrupted();
  }
  const seconds = budget.seconds();
  kernel.host = null;
  const evaluations = finishedEvaluations.value;
  const trace = improvements.filter(([evaluation]) => evaluation <= evaluations);
  return {
    items: membersAt(kernel, pointOf(bestFish.value), request.instance.n),
    value: trace[trace.length - 1][2],
    iterations: budget.iterations,
    evaluations,
    seconds,
    trace,
    upperBound: null,
    optimal: false,
    stoppedBy: budget.stoppedBy,
  };
}
