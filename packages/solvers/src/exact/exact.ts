import {
  Budget,
  type Improvement,
  type Instance,
  type SearchRequest,
  type SearchResult,
  scaledCapacity,
} from "@bafsa/qkp";
import * as z from "zod";
import type { Algorithm } from "../algorithm.ts";
import { upperBound } from "../bound/relax.ts";
import { hybrid } from "../hybrid/hybrid.ts";
import { goalAbove, type Solution, Tree } from "./tree.ts";

/** The tree keeps tables of all pairs, and passes over them between two calls of `cancelled`. */
export const MAX_TREE_ITEMS = 2000;

function heuristicIterations(instance: Instance): number {
  const { n } = instance;
  // About as much work as the tree's first few nodes. With no tree to follow, the heuristic gets its usual budget.
  return n > MAX_TREE_ITEMS ? (hybrid.defaultIterations(instance) ?? n) : 8 + Math.floor((n * n) / 4000);
}

/** The bound that costs nothing: every positive profit, with an allowance for the rounding of real ones. */
function positiveProfits({ profits, pairs, integral, n, pairCount }: Instance): number {
  let sum = 0;
  for (const values of [profits, pairs.values]) {
    for (let k = 0; k < values.length; k++) if (values[k] > 0) sum += values[k];
  }
  return integral ? sum : Math.min(Number.MAX_VALUE, sum * (1 + (n + pairCount) * Number.EPSILON));
}

/** One run. Its iterations are those of `hybrid`, then one for the minimum cut's bound, then one a node. */
class ExactRun {
  readonly #request: SearchRequest;
  readonly #budget: Budget;
  readonly #trace: Improvement[] = [];
  #best: Solution;
  #bound: number | null = null;
  #nodes = 0;

  constructor(request: SearchRequest) {
    this.#request = request;
    this.#budget = new Budget(request);
    const { instance, stop } = request;
    const maxIterations = Math.min(heuristicIterations(instance), stop.maxIterations ?? Number.POSITIVE_INFINITY);
    const found = hybrid.search({ ...request, stop: { ...stop, maxIterations } }, {});
    this.#best = found;
    this.#budget.iterations = found.iterations;
    this.#trace.push([1, this.#budget.seconds() - found.seconds + found.trace[found.trace.length - 1][1], found.value]);
    if (found.stoppedBy === "time" || found.stoppedBy === "cancelled") this.#budget.stoppedBy = found.stoppedBy;
  }

  finish(): SearchResult {
    const { instance, capacity } = this.#request;
    if (this.#goesOn()) this.#bound = upperBound(instance, capacity, this.#budget.interrupted);
    if (this.#bound !== null) this.#budget.iterations++;
    if (this.#bound !== null && this.#leavesNothing(this.#bound)) this.#budget.stoppedBy = "proof";
    else if (this.#goesOn() && instance.n <= MAX_TREE_ITEMS) this.#searchTree();
    const { items, value } = this.#best;
    const optimal = this.#budget.stoppedBy === "proof";
    return {
      items,
      value,
      iterations: this.#budget.iterations,
      evaluations: Math.max(1, this.#nodes),
      seconds: this.#budget.seconds(),
      trace: this.#trace,
      upperBound: optimal ? value : Math.max(value, this.#bound ?? positiveProfits(instance)),
      optimal,
      stoppedBy: this.#budget.stoppedBy ?? "finished",
    };
  }

  #leavesNothing(bound: number): boolean {
    const { instance } = this.#request;
    const { value } = this.#best;
    // A real value of zero has no tolerance, so no bound with an allowance for rounding could prove it.
    return bound < goalAbove(instance, value) || (value === 0 && positiveProfits(instance) === 0);
  }

  #searchTree(): void {
    const { instance, capacity } = this.#request;
    const tree = new Tree(instance, scaledCapacity(instance, capacity), this.#best);
    while (this.#goesOn() && tree.step(this.#budget.interrupted)) {
      this.#budget.iterations++;
      this.#nodes++;
      if (tree.best !== this.#best) this.#improve(tree.best);
      if (tree.finished) this.#budget.stoppedBy = "proof";
    }
    this.#bound = Math.min(this.#bound ?? positiveProfits(instance), tree.upperBound());
  }

  #improve(solution: Solution): void {
    this.#best = solution;
    // The heuristic's solution stands at the first node, where a better one takes its place.
    if (this.#nodes === 1) this.#trace.pop();
    this.#trace.push([this.#nodes, this.#budget.seconds(), solution.value]);
  }

  #goesOn(): boolean {
    return !this.#budget.spent(this.#best.value) && !this.#budget.interrupted();
  }
}

export const exact: Algorithm = {
  name: "exact",
  version: 2,
  description: "Branch and bound that proves optimality, or stops at a limit with its best solution and a bound",
  parameters: z.strictObject({}),
  defaultIterations: () => null,
  search: (request) => new ExactRun(request).finish(),
};
