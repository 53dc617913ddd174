// How `bafsa solve` and the dashboard put one run into words.
import type { RunOutcome } from "@bafsa/campaign/run/execute";
import { ROUNDING } from "@bafsa/qkp/instance/evaluate";
import { showValue } from "../display.ts";

/** Each follows "stopped by". */
const STOPPED_BY: Record<RunOutcome["stoppedBy"], string> = {
  target: "reaching the target",
  iterations: "the iteration limit",
  time: "the time limit",
  proof: "a proof of optimality",
  gap: "a proof of the gap that was asked for",
  finished: "the end of the search",
  cancelled: "an interruption",
};

const BOUND_METHOD_WORDS: Record<NonNullable<RunOutcome["boundMethod"]>, string> = {
  counting: "counting the best pairs that can fit",
  "minimum-cut": "a minimum cut",
  spectral: "an eigenvalue",
  semidefinite: "the semidefinite relaxation",
  "dynamic-programming": "dynamic programming",
  branching: "branch and bound",
};

/** Follows "bound from". Null if it is not known. */
export function showBoundMethod({ boundMethod }: Pick<RunOutcome, "boundMethod">): string | null {
  return boundMethod ? BOUND_METHOD_WORDS[boundMethod] : null;
}

export function boundLabel(bounded: Pick<RunOutcome, "boundMethod">): string {
  return bounded.boundMethod ? `Upper bound, from ${showBoundMethod(bounded)}` : "Upper bound";
}

/** Why a run has no solution. */
export const NO_SOLUTION_WORDS: Record<NonNullable<RunOutcome["noSolution"]>, string> = {
  "not-found": "no solution that keeps the rules was found, though one may exist",
  "none-exists": "no solution keeps the rules within the capacity: that is proved",
};

export function showStop({ stoppedBy, noSolution }: Pick<RunOutcome, "stoppedBy" | "noSolution">): string {
  return stoppedBy === "proof" && noSolution ? "a proof that there is no solution" : STOPPED_BY[stoppedBy];
}

/** What a user's program says that it proved. Null if it says nothing. */
export function showClaim({ claim, value }: Pick<RunOutcome, "claim" | "value">): string | null {
  if (!claim) return null;
  const parts = [
    claim.optimal && "this solution is optimal",
    claim.bound !== null && `no solution is worth more than ${showValue(claim.bound)}`,
  ];
  const isRefuted = (claim.bound ?? value) < value - ROUNDING * Math.abs(value);
  const standing = isRefuted ? "that is wrong, since this one is" : "bafsa has not checked that";
  return `the program says that ${parts.filter(Boolean).join(", and that ")}; ${standing}`;
}
