import type { Restriction, Subproblem } from "./subproblem.ts";

/** Splits the range of counts beside a relaxation's own count. The part that holds it comes first. */
export function splitCount({ fewest, most }: Subproblem, choices: number[], count: number): Restriction[] {
  const last = Math.max(fewest, Math.min(most - 1, Math.floor(count) || 0));
  const lower = { choices, fewest, most: last };
  const upper = { choices, fewest: last + 1, most };
  return count - last < 0.5 ? [lower, upper] : [upper, lower];
}

/** Splits on a free item. The part that agrees with its relaxed spin comes first. */
export function splitItem({ fewest, most }: Subproblem, choices: number[], item: number, spin: number): Restriction[] {
  const likely = spin > 0 ? 1 : -1;
  return [likely, -likely].map((choice) => ({ choices: choices.with(item, choice), fewest, most }));
}
