import type { Meter } from "../../bound/meter.ts";
import { type Problem, rowStart } from "../../subproblems/problem.ts";
import type { Subproblem } from "../../subproblems/subproblem.ts";
import { type ExactKernel, newKernel, reserveViews, type Views } from "./kernel.ts";

const SWEEPS_PER_ROUND = 8;
/** A warm subproblem starts from its parent's shares, and a cold one from none. */
const LEAST_ROUNDS = { cold: 8, warm: 2 };
const MOST_ROUNDS = 40;
/** A subproblem is given up when this many more rounds like the last would not reach the goal. */
const ROUNDS_AHEAD = { usual: 5, large: 100 };
/** On more items, branching on one of them gains so little that slow progress is the better choice. */
const LARGE_ITEMS = 600;
/** A larger subproblem is polled after every sweep. */
const MAX_ITEMS_FOR_WHOLE_ROUNDS = 1000;
/** Each is divided by the size of what it acts on. Larger steps make the bound swing instead of settle. */
const STEPS = { spin: 0.35, share: 1.1, price: 0.5, factor: 0.3, leaning: 0.5 };
/** About the nanoseconds of a node, with its certificate, and of a sweep. A pair here is one of m² for m items. */
const WORK = { node: 15_000, nodePair: 12, sweepItem: 25, sweepPair: 0.5 };

/** How the kernel sees a subproblem: profits and weights near 1, so that single precision holds them. */
interface Units {
  readonly profit: number;
  readonly weight: number;
  /** Taken off every weight when the count is fixed, which keeps the two prices from pulling the same way. */
  readonly centre: number;
  /** The part of the bound that no multiplier changes. */
  readonly constant: number;
}

/** Improves the multipliers of one subproblem after another. */
export class MultiplierSearch {
  readonly #problem: Problem;
  readonly #kernel: ExactKernel = newKernel();
  readonly #views: Views;
  readonly #meter: Meter;

  constructor(problem: Problem, meter: Meter) {
    this.#meter = meter;
    this.#kernel.host = meter;
    this.#problem = problem;
    this.#views = reserveViews(this.#kernel, problem.n, problem.pairs.length);
  }

  /** Steps for as long as the bound looks likely to fall below `goal`. */
  tighten(node: Subproblem, goal: number): void {
    const { descend, leastBound } = this.#kernel.exports;
    const m = node.free.length;
    this.#meter.spend(WORK.node + WORK.nodePair * m * m);
    const units = this.#load(node);
    const scaledGoal = (goal - units.constant) / units.profit;
    const burst = m > MAX_ITEMS_FOR_WHOLE_ROUNDS ? 1 : SWEEPS_PER_ROUND;
    const roundsAhead = m > LARGE_ITEMS ? ROUNDS_AHEAD.large : ROUNDS_AHEAD.usual;
    const leastRounds = node.multipliers.pairs ? LEAST_ROUNDS.warm : LEAST_ROUNDS.cold;
    let least = Number.POSITIVE_INFINITY;
    for (let round = 1; round <= MOST_ROUNDS && least >= scaledGoal; round++) {
      const before = least;
      for (let sweeps = 0; sweeps < SWEEPS_PER_ROUND && least >= scaledGoal; sweeps += burst) {
        if (!descend(burst, scaledGoal)) return;
        this.#meter.spend(burst * m * (WORK.sweepItem + WORK.sweepPair * m));
        least = leastBound();
      }
      if (round >= leastRounds && (before - least) * roundsAhead <= least - scaledGoal) break;
    }
    if (Number.isFinite(least)) this.#store(node, units);
  }

  /** Fills the couplings and fields, leaves each item's sum of absolute couplings in `spinSteps`, and returns the constant. */
  #loadProfits({ free, gains, value }: Subproblem, unit: number): number {
    const { pairs } = this.#problem;
    const { couplings, fields, spinSteps } = this.#views;
    const scale = 0.25 / unit;
    let constant = value;
    for (let j = 0; j < free.length; j++) {
      const from = rowStart(free[j]);
      const to = rowStart(j);
      let sum = 0;
      let size = 0;
      for (let i = 0; i < j; i++) {
        const coupling = pairs[from + free[i]] * scale;
        couplings[to + i] = coupling;
        fields[i] += coupling;
        spinSteps[i] += Math.abs(coupling);
        sum += coupling;
        size += Math.abs(coupling);
      }
      fields[j] = sum + 2 * gains[j] * scale;
      spinSteps[j] = size;
      constant += sum * unit + gains[j] / 2;
    }
    return constant;
  }

  #load(node: Subproblem): Units {
    const { multipliers, fewest, most } = node;
    const { spins, weights, weightFactors, countFactors } = this.#views;
    const m = node.free.length;
    const profit = this.#problem.size / this.#problem.n ** 2 || 1;
    const constant = this.#loadProfits(node, profit);
    const totalWeight = node.weights.reduce((sum, weight) => sum + weight, 0);
    const centre = fewest === most ? totalWeight / m : 0;
    const weight = Math.sqrt(node.weights.reduce((sum, each) => sum + (each - centre) ** 2, 0) / m) || 1;
    for (let j = 0; j < m; j++) {
      spins[j] = node.spins[j];
      weights[j] = (node.weights[j] - centre) / weight;
      weightFactors[j] = (multipliers.weightFactors[j] * weight) / profit;
      countFactors[j] = (multipliers.countFactors[j] + multipliers.weightFactors[j] * centre) / profit;
    }
    for (const region of ["shares", "leanings"] as const) {
      if (multipliers.pairs) this.#views[region].set(multipliers.pairs[region]);
      else this.#views[region].fill(0, 0, rowStart(m));
    }
    this.#kernel.exports.weightPrice.value = (multipliers.weightPrice * weight) / profit;
    this.#kernel.exports.countPrice.value = (multipliers.countPrice + multipliers.weightPrice * centre) / profit;
    const spinCapacity = (2 * node.capacityLeft - totalWeight - centre * (2 * most - m)) / weight;
    this.#kernel.exports.begin(m, spinCapacity, 2 * fewest - m, 2 * most - m);
    this.#chooseSteps(m, fewest === most);
    return { profit, weight, centre, constant };
  }

  #chooseSteps(m: number, fixedCount: boolean): void {
    const { spinSteps, fields, spins, weights } = this.#views;
    const weightPrice = this.#kernel.exports.weightPrice.value;
    const countPrice = this.#kernel.exports.countPrice.value;
    let coupling = 0;
    let field = 0;
    let undecided = 0;
    for (let j = 0; j < m; j++) {
      coupling += spinSteps[j] / m;
      field += Math.abs(fields[j] - weightPrice * weights[j] - countPrice) / m;
      undecided += (1 - Math.abs(spins[j])) / m;
    }
    const floor = 0.2 * coupling + 0.3 * field || 1;
    for (let j = 0; j < m; j++) spinSteps[j] = STEPS.spin / (spinSteps[j] + floor);
    const price = (STEPS.price * (coupling + floor)) / m;
    const factor = (STEPS.factor * coupling) / m ** 2;
    const leaning = STEPS.leaning / ((fixedCount ? 2 : 1) * factor * m || 1);
    // Only undecided items push on the factors, so the fewer they are, the longer the step can be.
    const longer = factor / Math.max(undecided, 0.02);
    this.#kernel.exports.setSteps(STEPS.share, leaning, price, longer, fixedCount ? longer : 0);
  }

  #store(node: Subproblem, { profit, weight, centre }: Units): void {
    const { multipliers } = node;
    const { spins, weightFactors, countFactors, shares, leanings } = this.#views;
    for (let j = 0; j < node.free.length; j++) {
      node.spins[j] = spins[j];
      multipliers.weightFactors[j] = (weightFactors[j] * profit) / weight;
      multipliers.countFactors[j] = countFactors[j] * profit - multipliers.weightFactors[j] * centre;
    }
    multipliers.weightPrice = (this.#kernel.exports.weightPrice.value * profit) / weight;
    multipliers.countPrice = this.#kernel.exports.countPrice.value * profit - multipliers.weightPrice * centre;
    const cells = rowStart(node.free.length);
    multipliers.pairs = { shares: shares.slice(0, cells), leanings: leanings.slice(0, cells) };
  }
}
