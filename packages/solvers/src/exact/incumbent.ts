import { brokenRule, evaluate, type Instance } from "@bafsa/qkp";

/** With real profits, a proof says that no solution is better by more than this share of the value. */
const REAL_TOLERANCE = 1e-9;
/** Keeps rounding from carrying a reported gap past the one that was asked for. */
const GAP_MARGIN = 1e-6;

/** What no solution exceeds, once this value is proved optimal. */
export function provedBound({ integral }: Instance, value: number): number {
  return integral ? value : value + REAL_TOLERANCE * Math.abs(value);
}

/** The best solution so far, which all parts of a run share, and what a bound must fall below to be of no interest. */
export class Incumbent {
  /** Null until there is a solution. */
  items: number[] | null = null;
  value = -Infinity;
  readonly #instance: Instance;
  readonly #constant: number;
  readonly #gap: number;
  readonly #allowance: number;

  /**
   * `constant` is the profit of items outside `instance` that every solution has. `gap` is a share of the bound, and
   * `allowance` is what a bound gains for rounding before it is reported.
   */
  constructor(instance: Instance, { constant = 0, gap = 0, allowance = 0 } = {}) {
    this.#allowance = allowance;
    this.#instance = instance;
    this.#constant = constant;
    this.#gap = gap;
  }

  /** Keeps these items if they are better and break no rule. They must fit. */
  offer(items: number[]): void {
    const { value } = evaluate(this.#instance, items);
    if (value > this.value && brokenRule(this.#instance, items) === null) [this.items, this.value] = [items, value];
  }

  /** A bound below this leaves no better solution. */
  above(value: number): number {
    if (value === -Infinity) return value;
    return value + (this.#instance.integral ? 1 : REAL_TOLERANCE * Math.abs(value + this.#constant));
  }

  /** The highest bound that is within the gap which the user accepts. A value of 0 or less has no such gap. */
  accepted(): number {
    const total = this.value + this.#constant;
    if (!(total > 0)) return this.value;
    const room = total * (this.#gap / (1 - this.#gap)) * (1 - GAP_MARGIN);
    return this.value + (this.#instance.integral ? Math.floor(room) : Math.max(0, room - 2 * this.#allowance));
  }

  /** Whether a bound is above the value by more than this share of it. */
  isFurtherThan(share: number, bound: number): boolean {
    return !(bound <= this.value + share * Math.abs(this.value));
  }

  /** A subproblem whose bound is below this need not be searched. */
  goal(): number {
    return Math.max(this.above(this.value), this.accepted() + Number(this.#instance.integral));
  }
}
