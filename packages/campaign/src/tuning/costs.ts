// What a run costs: one number, lower for better, that instances of any scale share on equal terms.
import type { PlannedInstance } from "../plan/manifest.ts";
import { MISS_PENALTY, type RunResult } from "../run/record.ts";
import type { TuneSettings } from "./spec.ts";

/** What the search keeps of a run. `instance` is its place in the list of instances. */
export interface Outcome extends Pick<RunResult, "value" | "success" | "seconds" | "evaluations"> {
  instance: number;
}

type Metric = TuneSettings["metric"];

/** The best of the samples, whose gaps say how small a gap is still worth telling from zero. */
const LEADING_SHARE = 0.2;
/** Up to this many times their mean gap, a cost grows about as the gap does. Else a leader's rare bad run would hardly count. */
const SMALL_GAPS = 3;

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Costs depend on the best value and the longest run so far, so a new scale is made whenever runs arrive. */
export class CostScale {
  readonly #metric: Metric;
  readonly #reference: number[];
  readonly #lowest: number[];
  readonly #longest: number[];
  readonly #smallGap: number;

  /** A sample is the runs of one candidate in one stage. */
  constructor(metric: Metric, instances: PlannedInstance[], samples: Outcome[][]) {
    this.#metric = metric;
    this.#reference = instances.map(({ target }) => target?.value ?? -Infinity);
    this.#lowest = instances.map(() => Infinity);
    this.#longest = instances.map(() => 0);
    for (const run of samples.flat()) {
      this.#reference[run.instance] = Math.max(this.#reference[run.instance], run.value);
      if (run.value > -Infinity) this.#lowest[run.instance] = Math.min(this.#lowest[run.instance], run.value);
      this.#longest[run.instance] = Math.max(this.#longest[run.instance], this.#effort(run));
    }
    const gaps = samples.filter((runs) => runs.length > 0).map((runs) => mean(runs.map((run) => this.gap(run))));
    gaps.sort((a, b) => a - b);
    const leading = gaps.slice(0, Math.max(3, Math.ceil(LEADING_SHARE * gaps.length)));
    this.#smallGap = SMALL_GAPS * (mean(leading) || (gaps.find((gap) => gap > 0) ?? 1));
  }

  /** The share by which a run falls short of its instance's target, or of the best value of any run if that is higher. */
  gap({ instance, value }: Pick<Outcome, "instance" | "value">): number {
    const lowest = this.#lowest[instance];
    // A run that found no solution is 100% further off than the worst run that found one.
    if (value === -Infinity) return 1 + (lowest < Infinity ? this.gap({ instance, value: lowest }) : 0);
    const reference = this.#reference[instance];
    return (reference - value) / (Math.abs(reference) || 1);
  }

  /** A logarithm, so that halving a gap or an effort counts the same on every instance. */
  cost(run: Outcome): number {
    const relativeGap = this.gap(run) / this.#smallGap;
    if (this.#metric === "value") return Math.log1p(relativeGap);
    if (run.success) return Math.log(this.#effort(run));
    // Nearer misses cost less, which leads the search toward its first hits.
    return Math.log(MISS_PENALTY * this.#longest[run.instance]) + Math.log1p(relativeGap);
  }

  /** For people: the mean gap in percent, or the geometric mean of the effort, with the penalty of each miss. */
  figure(runs: Outcome[]): number {
    if (this.#metric === "value") return 100 * mean(runs.map((run) => this.gap(run)));
    const efforts = runs.map((run) => (run.success ? this.#effort(run) : MISS_PENALTY * this.#longest[run.instance]));
    return Math.exp(mean(efforts.map(Math.log)));
  }

  #effort({ seconds, evaluations }: Outcome): number {
    return this.#metric === "seconds" ? Math.max(1e-6, seconds) : Math.max(1, evaluations);
  }
}
