import {
  type Bound,
  type Budget,
  evaluate,
  type Improvement,
  type Instance,
  type SearchRequest,
  type SearchResult,
  type StopReason,
  traceEndingOn,
  withoutSolution,
} from "@bafsa/qkp";
import { Meter } from "../bound/meter.ts";
import { boundRounding, positiveProfits } from "../bound/rungs.ts";
import { hybrid } from "../hybrid/hybrid.ts";
import type { HybridRun } from "../hybrid/run.ts";
import { originalItems, type Reduced } from "../rules/reduce.ts";
import { Incumbent } from "./incumbent.ts";
import { type ProofStep, proofSteps } from "./proof.ts";

/** `hybrid` gets this much work for each unit of the proof's, beyond the work in which most proofs end. */
const HEURISTIC = { share: 1 / 6, after: 1e8 };
/** On a large instance the proof's steps are long, so `hybrid` gets its share in advance: this much work for each pair. */
const ADVANCE = { fromItems: 500, perPair: 50, firstIterationsUpTo: 1000 };

/** A problem whose rules leave items to decide. */
type Undecided = Reduced & { instance: Instance };

/**
 * One run. An iteration is one of `hybrid` or one step of the proof. What the run reports changes only when an iteration
 * has ended, so a run that was interrupted is replayed by its count of iterations.
 */
export class ExactRun {
  readonly #request: SearchRequest;
  readonly #reduced: Undecided;
  readonly #heuristic: HybridRun;
  readonly #budget: Budget;
  readonly #meter: Meter;
  readonly #incumbent: Incumbent;
  readonly #round: (bound: number) => number;
  readonly #trace: Improvement[] = [];
  /** Null once it has ended. */
  #proof: Generator<ProofStep> | null;
  #heuristicIterations = 0;
  #items: number[] | null = null;
  #nodes = 0;
  /** In terms of the reduced instance, and not yet rounded. */
  #bound: Bound;
  /** What `onProgress` last heard. */
  #told = { value: -Infinity, upperBound: Infinity };

  constructor(request: SearchRequest, reduced: Undecided, heuristic: HybridRun, budget: Budget, gap: number) {
    const { instance, capacity, constant } = reduced;
    [this.#request, this.#reduced, this.#heuristic, this.#budget] = [request, reduced, heuristic, budget];
    this.#meter = new Meter(budget.interrupted);
    this.#round = boundRounding(request.instance);
    this.#incumbent = new Incumbent(instance, { constant, gap, allowance: this.#round(0) });
    this.#proof = proofSteps(instance, capacity, this.#incumbent, this.#meter);
    this.#bound = positiveProfits(instance);
  }

  finish(): SearchResult {
    const budget = this.#budget;
    while (budget.stoppedBy === null) {
      const whole = this.#isHeuristicDue() ? this.#heuristicIteration() : this.#proofIteration();
      if (!whole) continue;
      budget.iterations++;
      this.#report();
      budget.stoppedBy = this.#conclusion();
      if (budget.stoppedBy === null && !budget.spent(this.#value())) budget.interrupted();
    }
    return this.#result(budget.stoppedBy);
  }

  #isHeuristicDue(): boolean {
    const { n, pairCount } = this.#reduced.instance;
    // The first iterations are about as much work as a tree's first few nodes. On more items, the advance takes their place.
    const first = 8 + (n > ADVANCE.firstIterationsUpTo ? 0 : Math.min((n * n) / 4000, pairCount / 50));
    if (!this.#proof || this.#heuristicIterations < first) return true;
    const advance = n > ADVANCE.fromItems ? ADVANCE.perPair * pairCount : 0;
    return this.#heuristic.work < advance + HEURISTIC.share * Math.max(0, this.#meter.spent - HEURISTIC.after);
  }

  #heuristicIteration(): boolean {
    const before = this.#heuristic.value;
    if (!this.#heuristic.iterate(this.#budget)) return false;
    this.#heuristicIterations++;
    if (this.#heuristic.value > before) this.#incumbent.offer(this.#heuristic.reducedItems());
    return true;
  }

  #proofIteration(): boolean {
    const step = this.#proof?.next();
    if (this.#meter.cancelled) return false;
    if (!step || step.done) {
      this.#proof = null;
      return true;
    }
    const { value, method, nodes = 0 } = step.value;
    this.#nodes = nodes;
    // A step says nothing of the solutions below the goal, and none of those is above what the user accepts.
    const bound = Math.max(value, this.#incumbent.accepted());
    if (bound < this.#bound.value) this.#bound = { value: bound, method };
    return true;
  }

  #value(): number {
    return this.#trace.at(-1)?.[2] ?? -Infinity;
  }

  #upperBound(): number {
    return Math.max(this.#value(), this.#reduced.constant + this.#round(this.#bound.value));
  }

  #report(): void {
    const { items } = this.#incumbent;
    const value = this.#reduced.constant + this.#incumbent.value;
    const evaluation = Math.max(1, this.#nodes);
    if (value > this.#value()) {
      // Solutions found between the same two nodes count as one improvement.
      if (this.#trace.at(-1)?.[0] === evaluation) this.#trace.pop();
      this.#trace.push([evaluation, this.#budget.seconds(), value]);
      this.#items = items;
    }
    const upperBound = this.#upperBound();
    if (upperBound === this.#told.upperBound && value === this.#told.value) return;
    this.#told = { value, upperBound };
    if (upperBound > -Infinity)
      this.#request.onProgress?.({ seconds: this.#budget.seconds(), value: items && value, upperBound });
  }

  #conclusion(): StopReason | null {
    const { value } = this.#incumbent;
    const bound = this.#bound.value;
    if (bound <= value || bound < this.#incumbent.above(value)) return "proof";
    if (bound <= this.#incumbent.accepted() || bound < this.#incumbent.goal()) return "gap";
    const usual = hybrid.defaultIterations(this.#reduced.instance) ?? 0;
    return !this.#proof && this.#heuristicIterations >= usual ? "finished" : null;
  }

  #result(stoppedBy: StopReason): SearchResult {
    const { instance } = this.#request;
    const seconds = this.#budget.seconds();
    const effort = { iterations: this.#budget.iterations, evaluations: Math.max(1, this.#nodes), seconds, stoppedBy };
    const optimal = stoppedBy === "proof";
    const boundMethod = this.#bound.method;
    if (!this.#items && optimal) return { ...withoutSolution("none-exists"), ...effort, upperBound: null };
    if (!this.#items && instance.rules)
      return { ...withoutSolution("not-found"), ...effort, upperBound: this.#upperBound(), boundMethod };
    const items = originalItems(this.#reduced, this.#items ?? []);
    const { value } = evaluate(instance, items);
    const trace = traceEndingOn(this.#items ? this.#trace : [[1, seconds, 0]], value);
    return {
      items,
      value,
      ...effort,
      trace,
      upperBound: optimal ? value : Math.max(value, this.#upperBound()),
      boundMethod,
      optimal,
    };
  }
}
