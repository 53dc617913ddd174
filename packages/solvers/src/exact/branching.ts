import type { Certificate } from "./certificate.ts";
import { rowStart } from "./problem.ts";
import type { Restriction, Subproblem } from "./subproblem.ts";

/** Once more than this share of the items is decided, tightening again pays better than splitting. */
const DECIDED_SHARE = 0.2;
/** With more items undecided than this, the relaxation can change its count for nothing: splitting it would not help. */
const UNDECIDED_FOR_COUNT = 20;
/** A loss counts as at least this share of the item's couplings, so that one of zero does not hide the other. */
const LEAST_LOSS = 0.001;

/** Splits the range of counts beside the relaxation's own count. */
function splitCount({ spins, fewest, most }: Subproblem, choices: number[]): Restriction[] {
  const count = spins.reduce((sum, spin) => sum + (1 + spin) / 2, 0);
  const last = Math.max(fewest, Math.min(most - 1, Math.floor(count)));
  const lower = { choices, fewest, most: last };
  const upper = { choices, fewest: last + 1, most };
  return count - last < 0.5 ? [lower, upper] : [upper, lower];
}

/** The geometric mean of what the relaxation loses by taking item j and by leaving it, if no other spin moves. */
function losses({ spins, multipliers }: Subproblem, { slopes, couplings }: Certificate, j: number): number {
  const spin = spins[j];
  let field = slopes[j];
  let present = 0;
  let pull = 0;
  let size = 0;
  for (let i = 0; i < spins.length; i++) {
    if (i === j) continue;
    const cell = i < j ? rowStart(j) + i : rowStart(i) + j;
    const q = couplings[cell];
    field -= (multipliers.pairs?.shares[cell] ?? 0) * (i < j ? -q : Math.abs(q));
    present += Math.abs(Math.abs(q) * spins[i] - q * spin);
    size += Math.abs(q);
    pull += q * spins[i];
  }
  const byTaking = size - pull - present - field * (1 - spin);
  const byLeaving = size + pull - present + field * (1 + spin);
  return Math.sqrt(Math.max(byTaking, LEAST_LOSS * size)) * Math.sqrt(Math.max(byLeaving, LEAST_LOSS * size));
}

/** Splits on the undecided item that costs the most either way, and a heavy one for choice. */
function splitItem(node: Subproblem, certificate: Certificate, choices: number[]): Restriction[] {
  const { spins, weights, fewest, most } = node;
  let item = choices.lastIndexOf(0);
  let highest = -1;
  for (let j = 0; j < choices.length; j++) {
    if (choices[j] !== 0 || Math.abs(spins[j]) === 1) continue;
    const score = losses(node, certificate, j) * Math.sqrt(weights[j]);
    if (score > highest) [item, highest] = [j, score];
  }
  const likely = spins[item] > 0 ? 1 : -1;
  return [likely, -likely].map((choice) => ({ choices: choices.with(item, choice), fewest, most }));
}

/** Parts that cover a subproblem once `choices` are made, the most promising first. */
export function branch(node: Subproblem, certificate: Certificate, choices: number[]): Restriction[] {
  const { spins, fewest, most } = node;
  const decided = choices.reduce((count, choice) => count + Math.abs(choice), 0);
  if (decided > DECIDED_SHARE * choices.length) return [{ choices, fewest, most }];
  const undecided = spins.reduce((sum, spin) => sum + 1 - Math.abs(spin), 0);
  if (fewest < most && undecided < UNDECIDED_FOR_COUNT) return splitCount(node, choices);
  return splitItem(node, certificate, choices);
}
