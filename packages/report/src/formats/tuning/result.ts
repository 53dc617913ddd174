import type { ParameterEffect, RangeEnd } from "@bafsa/campaign/tuning/index";
import type { ParameterValues } from "@bafsa/solvers";
import type { Comparison, Metric } from "../../compare/schema.ts";

/** A configuration that took part in a tuning. */
export interface TunedConfiguration {
  /** Its name in the tuning's campaigns: "defaults", or such as "candidate 12". */
  name: string;
  /** The algorithm's name. */
  algorithm: string;
  /** The value of each parameter of the tuning file, except those whose condition fails. */
  parameters: ParameterValues;
  /** The same as flags for `bafsa solve` and `bafsa run`. */
  flags: string;
}

/** The winner against the defaults, on runs with fresh seeds. */
export interface TuningVerdict {
  /** "test" for the test instances; "training" for the final race, whose figure is optimistic. */
  instances: "test" | "training";
  /** The winner's figure: its mean gap in percent, or its geometric mean effort. Null if a run of it failed. */
  winner: number | null;
  /** The same for the defaults. */
  defaults: number | null;
  /** The runs of each that reached the target, and all the runs of each. */
  hits: Record<"winner" | "defaults" | "runs", number>;
  /** True only if the winner is significantly better than the defaults on test instances. */
  improved: boolean;
  /** The tests behind that; null without test instances, or if the defaults won. */
  comparison: Comparison | null;
}

/** What a tuning found: result.json in its folder. */
export interface TuningResult {
  /** The version of this format. */
  format: 1;
  /** The tuning's name. */
  name: string;
  /** What was aimed at. */
  metric: Metric;
  /** The winner. It is the defaults if nothing beat them. */
  best: TunedConfiguration;
  /** The other finalists that the final race could not tell from the winner. */
  runnersUp: TunedConfiguration[];
  /** What the runs show, in words. */
  conclusion: string;
  /** What was left out, failed or assumed, and which ranges may be too narrow. */
  notes: string[];
  /** How the winner compares with the defaults. */
  verdict: TuningVerdict;
  /** Counts of runs. */
  runs: {
    /** The most that the search was allowed. */
    budget: number;
    /** Those of the search, failed ones included. */
    search: number;
    /** Those on the test instances, which are outside the budget. */
    test: number;
  };
  /** The number of configurations tried, with the defaults. */
  candidates: number;
  /** The candidates that lost because a run of theirs failed. */
  failed: (TunedConfiguration & {
    /** Why the first such run failed. */
    reason: string;
  })[];
  /** The leader after each round. */
  progress: {
    /** The runs made by then. */
    runs: number;
    /** The leader's name. */
    leader: string;
    /** Its cost as a multiple of the defaults', as the model estimates it from all the runs of the search. */
    factor: number;
  }[];
  /** What each tuned parameter does. */
  effects: ParameterEffect[];
  /** The parameters whose winning value lies at an end of a range that could be widened. The notes say so too. */
  rangeEnds: RangeEnd[];
}
