import type { RunResult, Target } from "@bafsa/campaign";
import { type Bound, lowerOf } from "./bounds.ts";
import { CpuShare } from "./cpu-share.ts";
import { Histogram } from "./histogram.ts";

/** What a group of runs spent. The sums are whole numbers, so they are exact in any order. */
class Effort {
  runs = 0;
  #iterations = 0n;
  #evaluations = 0n;
  #microseconds = 0n;

  add({ iterations, evaluations, seconds }: RunResult): void {
    this.runs++;
    this.#iterations += BigInt(iterations);
    this.#evaluations += BigInt(evaluations);
    this.#microseconds += BigInt(Math.round(seconds * 1e6));
  }

  means(): { iterations: number; evaluations: number; seconds: number } | null {
    if (this.runs === 0) return null;
    return {
      iterations: Number(this.#iterations) / this.runs,
      evaluations: Number(this.#evaluations) / this.runs,
      seconds: Number(this.#microseconds) / (this.runs * 1e6),
    };
  }
}

/** One cell's results, folded so that their order leaves no mark. Each run must be added once. */
export class Tally {
  readonly values = new Histogram();
  readonly all = new Effort();
  readonly successful = new Effort();
  readonly cpuShare = new CpuShare();
  /** The runs without a solution, which `values` and `best` leave out, and how many of them proved that none exists. */
  readonly unsolved = { runs: 0, proofs: 0 };
  readonly cpus = new Set<string>();
  /** The least bound that any run proved. */
  bound: Bound = { upperBound: null };
  /** What a program says that it proved: its least bound, and how many runs it calls optimal. */
  readonly claimed = { bound: Infinity, optimal: 0 };
  /** Of the runs with the best value, the one with the lowest number. */
  best: Pick<RunResult, "run" | "value" | "iterations"> | null = null;
  readonly #target: Target | null;
  #evaluationsSeeking = 0n;

  /** `target` is that of the cell's instance. */
  constructor(target: Target | null) {
    this.#target = target;
  }

  add(result: RunResult): void {
    const { run, value, iterations } = result;
    const { best } = this;
    if (result.noSolution) {
      this.unsolved.runs++;
      this.unsolved.proofs += Number(result.noSolution === "none-exists");
    } else {
      if (!best || value > best.value || (value === best.value && run < best.run))
        this.best = { run, value, iterations };
      this.values.add(value);
    }
    this.all.add(result);
    if (result.success) this.successful.add(result);
    this.#evaluationsSeeking += BigInt(result.success ? this.#firstHit(result) : result.evaluations);
    this.cpuShare.add(result);
    if (result.claim) {
      const { claimed } = this;
      const optimal = result.claim.optimal && !result.noSolution;
      claimed.bound = Math.min(claimed.bound, result.claim.bound ?? Infinity, optimal ? value : Infinity);
      claimed.optimal += Number(optimal);
    }
    this.cpus.add(result.host.cpu);
    this.bound = lowerOf(this.bound, result);
  }

  /** The expected running time in evaluations, as COCO defines it. Null without a success. */
  ert(): number | null {
    return this.successful.runs === 0 ? null : Number(this.#evaluationsSeeking) / this.successful.runs;
  }

  /** A run may go on to the end of its iteration after the hit, and may hit from just below, within a tolerance. */
  #firstHit({ trace, evaluations }: RunResult): number {
    const target = this.#target ? this.#target.value - this.#target.tolerance : Infinity;
    const hit = trace.find(([, , value]) => value >= target) ?? trace.at(-1);
    return hit?.[0] ?? evaluations;
  }
}
