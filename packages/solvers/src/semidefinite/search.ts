import type { Bound } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import type { Problem } from "../subproblems/problem.ts";
import type { Subproblem } from "../subproblems/subproblem.ts";
import { certify } from "./certificate.ts";
import { Factorisation } from "./factorisation.ts";
import { MAX_ITEMS_WITH_CUTS, Relaxation } from "./relaxation.ts";

/** The kernels then hold 200 MB, and one factorisation takes seconds. */
export const MAX_SEMIDEFINITE_ITEMS = 4000;

/** Short, strict rounds find the cuts. A long, lenient one then lets the vectors settle, as a certificate needs. */
const CUTTING = { steps: 6, strictness: 1.5 };
const SETTLING = { rounds: 6, steps: 20, strictness: 0.7 };
const OPENING = { rounds: 4, steps: 8 };
const NEW_CUTS_PER_ITEM = 15;
const LEAST_VIOLATION = 0.02;
/** Progress is measured over this many rounds. */
const WINDOW = 3;
/** A subproblem is given up when this many more windows like the last would not reach the goal. */
const WINDOWS_AHEAD = 3;
const MOST_ROUNDS = 60;
/** The noise on each entry of the vectors before a round. */
const NOISE = 0.1;
/** A certificate usually needs a shift of at least this, so an estimate must be that much below the goal. */
const USUAL_SHIFT = 0.002;
/** After this many settlings that fell short, branching is cheaper. */
const MOST_SETTLINGS = 3;
/** Above this, a factorisation costs too much to try several shifts for the best. */
const MAX_ITEMS_FOR_BEST_SHIFT = 1200;
/** In units of the stiffness. */
const SHIFTS = { least: 1e-7, first: 0.05, most: 1e3 };
/** The share of a bound that is not worth more work. */
const PRECISIONS = { opening: 2e-3, bound: 1e-5, proof: 1e-7 };

/** Looks for the multipliers of one subproblem after another, and has them certified. All stops once `meter` is cancelled. */
export class SemidefiniteSearch {
  readonly #problem: Problem;
  readonly #meter: Meter;
  readonly #relaxation: Relaxation;
  readonly #factorisation: Factorisation;
  /** What the last certificate needed on top of its diagonal, in units of the stiffness. */
  #shift = SHIFTS.first;

  constructor(problem: Problem, meter: Meter) {
    this.#problem = problem;
    this.#meter = meter;
    this.#relaxation = new Relaxation(problem, meter);
    this.#factorisation = new Factorisation(problem.n + 1, meter);
  }

  /** Ever stronger bounds for a subproblem that has no ancestor's point. It ends when they no longer fall. */
  *climb(node: Subproblem): Generator<Bound> {
    yield* this.#open(node);
    for (let rounds = 4, before = Infinity; !this.#meter.cancelled; rounds = Math.min(2 * rounds, 32)) {
      for (let round = 0; round < rounds; round++) this.#cuttingRound(node);
      this.#relaxation.keepTrials();
      const estimate = this.#relaxation.ascend((1 + rounds / 4) * SETTLING.steps, SETTLING.strictness);
      yield { value: this.#certified(node, PRECISIONS.bound), method: "semidefinite" };
      const precision = node.free.length > MAX_ITEMS_WITH_CUTS ? PRECISIONS.opening : PRECISIONS.bound;
      if (!(before - estimate > precision * Math.abs(estimate))) return;
      before = estimate;
    }
  }

  /** Yields bounds for as long as one below `goal` looks likely, and then leaves its point in the subproblem. */
  *tighten(node: Subproblem, goal: () => number): Generator<Bound> {
    if (node.point) {
      this.#relaxation.load(node);
      this.#relaxation.ascend(2 * CUTTING.steps, CUTTING.strictness);
    } else yield* this.#open(node);
    const estimates: number[] = [];
    // How far below the goal an estimate must be for a certificate to be likely to follow it there.
    let margin = USUAL_SHIFT * this.#relaxation.shiftCost();
    for (let round = 0, tries = 0; round < MOST_ROUNDS && tries < MOST_SETTLINGS && !this.#meter.cancelled; round++) {
      const estimate = this.#cuttingRound(node);
      const progress = (estimates[round - WINDOW] ?? Infinity) - estimate;
      estimates.push(estimate);
      if (estimate < goal() - margin) {
        yield* this.#settle(node, goal);
        margin = Math.max(2 * margin, goal() - estimate);
        tries++;
      } else if (!(progress * WINDOWS_AHEAD > estimate - goal() + margin)) break;
    }
    this.#relaxation.keepTrials();
    this.#relaxation.ascend(SETTLING.steps, SETTLING.strictness);
    node.point = this.#relaxation.point();
    yield { value: this.#certified(node, PRECISIONS.bound), method: "semidefinite" };
  }

  /** Lets the vectors settle, for as long as the estimate stays below the goal and the certified bound nears it. */
  *#settle(node: Subproblem, goal: () => number): Generator<Bound> {
    this.#relaxation.keepTrials();
    for (let round = 0, before = Infinity; round < SETTLING.rounds; round++) {
      const estimate = this.#relaxation.ascend((round === 0 ? 2 : 1) * SETTLING.steps, SETTLING.strictness);
      if (!(estimate < goal())) return;
      const value = this.#certified(node, PRECISIONS.proof);
      yield { value, method: "semidefinite" };
      if (2 * (before - value) < value - goal()) return;
      before = value;
    }
  }

  /** The spectral bound, and then the semidefinite one without cuts. */
  *#open(node: Subproblem): Generator<Bound> {
    this.#relaxation.load(node);
    for (const method of ["spectral", "semidefinite"] as const) {
      this.#relaxation.setSpectral(method === "spectral");
      this.#relaxation.shake(NOISE);
      for (let round = 1; round < OPENING.rounds; round++) {
        this.#relaxation.ascend(OPENING.steps, 1);
        this.#relaxation.keepTrials();
      }
      this.#relaxation.ascend(2 * OPENING.steps, 1);
      this.#shift = SHIFTS.first;
      yield { value: this.#certified(node, PRECISIONS.opening), method };
    }
  }

  #cuttingRound({ free }: Subproblem): number {
    this.#relaxation.keepTrials();
    if (free.length <= MAX_ITEMS_WITH_CUTS) this.#relaxation.addCuts(NEW_CUTS_PER_ITEM * free.length, LEAST_VIOLATION);
    this.#relaxation.shake(NOISE);
    return this.#relaxation.ascend(CUTTING.steps, CUTTING.strictness);
  }

  /**
   * The certified bound of the trial multipliers. The ascent never quite ends, so their diagonal must be raised a little
   * before the matrix has a factorisation. Smaller shifts are tried until one gains less than `precision` of the bound.
   */
  #certified(node: Subproblem, precision: number): number {
    const { certificate, stiffness } = this.#relaxation.proposal();
    const boundAt = (shift: number): number => {
      if (this.#meter.cancelled) return Infinity;
      const diagonal = Float64Array.from(certificate.diagonal, (entry) => entry + shift * stiffness);
      return certify(this.#problem, node, { ...certificate, diagonal }, this.#factorisation);
    };
    const isLarge = node.free.length > MAX_ITEMS_FOR_BEST_SHIFT;
    let shift = this.#shift;
    let bound = boundAt(shift);
    let gain = bound < Infinity && !isLarge ? Infinity : 0;
    while (bound === Infinity && shift < SHIFTS.most) {
      shift *= isLarge ? 3 : 2;
      bound = boundAt(shift);
    }
    while (gain > precision * Math.abs(bound) && shift > SHIFTS.least) {
      const lower = boundAt(shift / 2);
      gain = bound - lower;
      if (gain > 0) [bound, shift] = [lower, shift / 2];
    }
    // A large subproblem looks for a smaller shift from one certificate to the next.
    this.#shift = bound === Infinity ? SHIFTS.first : shift / (isLarge ? 2 : 1);
    return bound;
  }
}
