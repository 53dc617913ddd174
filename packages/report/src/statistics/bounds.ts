import type { RunResult } from "@bafsa/campaign";
import { BOUND_METHODS } from "@bafsa/qkp/search/search";

export type Bound = Pick<RunResult, "upperBound" | "boundMethod">;

/** The lower of two upper bounds. Of equal ones, that of the cheapest known method, so that their order does not matter. */
export function lowerOf(kept: Bound, { upperBound, boundMethod }: Bound): Bound {
  if (upperBound === null || upperBound > (kept.upperBound ?? Infinity)) return kept;
  const placeOf = (method: Bound["boundMethod"]): number => (method ? BOUND_METHODS.indexOf(method) : Infinity);
  if (upperBound === kept.upperBound && placeOf(kept.boundMethod) <= placeOf(boundMethod)) return kept;
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return { upperBound: upperBound + 0, boundMethod };
}
