import type { Restriction, Subproblem } from "./subproblem.ts";
import { T } from "./tune.ts";

/** Splits the range of counts beside the relaxation's own count. */
function splitCount({ spins, fewest, most }: Subproblem, choices: number[]): Restriction[] {
  const count = spins.reduce((sum, spin) => sum + (1 + spin) / 2, 0);
  const last = Math.max(fewest, Math.min(most - 1, Math.floor(count)));
  const lower = { choices, fewest, most: last };
  const upper = { choices, fewest: last + 1, most };
  return count - last < 0.5 ? [lower, upper] : [upper, lower];
}

/** Splits on an item that the relaxation leaves undecided, and a heavy one for choice. */
function splitItem({ spins, weights, fewest, most }: Subproblem, choices: number[]): Restriction[] {
  let item = choices.indexOf(0);
  let highest = 0;
  for (let j = item; j < choices.length; j++) {
    const score = (1.01 - Math.abs(spins[j])) * weights[j] ** T.wpow;
    if (choices[j] !== 0 || score <= highest) continue;
    item = j;
    highest = score;
  }
  const likely = spins[item] > 0 ? 1 : -1;
  return [likely, -likely].map((choice) => ({ choices: choices.with(item, choice), fewest, most }));
}

/** Parts that cover a subproblem once `choices` are made, the most promising first. */
export function branch(node: Subproblem, choices: number[]): Restriction[] {
  const { fewest, most } = node;
  const decided = choices.reduce((count, choice) => count + Math.abs(choice), 0);
  if (decided > T.refix * choices.length) return [{ choices, fewest, most }];
  return fewest < most && T.count ? splitCount(node, choices) : splitItem(node, choices);
}
