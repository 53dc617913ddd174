import {
  checkSolution,
  type Improvement,
  type Instance,
  type SearchRequest,
  type SearchResult,
  withoutSolution,
} from "@bafsa/qkp";
import type { ProgramResult } from "./program.ts";
import type { Report } from "./reports.ts";

/** A MIP solver's values are off by its tolerance, and a sum kept up move by move drifts. */
const DRIFT = { absolute: 1e-6, relative: 1e-9 };

/** Half a unit of the last digit that was printed. */
function printedRounding(text: string): number {
  const [, decimals = "", exponent = "0"] = /(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  return 0.5 * 10 ** (Number(exponent) - decimals.length);
}

function checkClaimedValue(instance: Instance, claimed: string, value: number): void {
  const drift = Math.min(instance.integral ? 0.25 : Infinity, DRIFT.absolute + DRIFT.relative * Math.abs(value));
  if (Math.abs(Number(claimed) - value) <= printedRounding(claimed) + drift) return;
  throw new Error(`the value ${claimed} is claimed, and it is worth ${value}`);
}

/** What a program has reported so far, with every solution recomputed. */
export class ProgramProgress {
  solutions = 0;
  best: { items: number[]; value: number } | null = null;
  readonly #request: SearchRequest;
  readonly #trace: Improvement[] = [];
  #evaluations = 0;
  #iterations: number | undefined;
  #bound: number | null = null;
  #optimal = false;

  constructor(request: SearchRequest) {
    this.#request = request;
  }

  /** True if it holds a new best solution. Throws for one that is not feasible, or is not worth what it claims. */
  add({ items, value: claimed, evaluations, iterations, bound, optimal }: Report, seconds: number): boolean {
    const { instance, capacity } = this.#request;
    if (items) this.solutions++;
    this.#evaluations = Math.max(this.#evaluations, this.solutions, evaluations ?? 0);
    this.#iterations = iterations ?? this.#iterations;
    if (bound !== undefined) this.#bound = Math.min(bound, this.#bound ?? Infinity);
    this.#optimal ||= optimal === true;
    if (!items) return false;
    const { value } = checkSolution(instance, capacity, items);
    if (claimed !== undefined) checkClaimedValue(instance, claimed, value);
    if (this.best && value <= this.best.value) return false;
    this.best = { items, value };
    this.#trace.push([this.#evaluations, seconds, value]);
    this.#request.onProgress?.({ seconds, value, upperBound: null });
    return true;
  }

  /** `countsIterations` is true if the program keeps the iteration limit itself. */
  result(countsIterations: boolean): Omit<SearchResult, "seconds" | "stoppedBy"> & Pick<ProgramResult, "claim"> {
    const claims = this.#bound !== null || this.#optimal;
    return {
      trace: this.#trace,
      evaluations: this.#evaluations,
      upperBound: null,
      optimal: false,
      ...(this.best ?? withoutSolution("not-found")),
      iterations: (countsIterations ? this.#iterations : undefined) ?? this.solutions,
      claim: claims ? { bound: this.#bound, optimal: this.#optimal } : undefined,
    };
  }
}
