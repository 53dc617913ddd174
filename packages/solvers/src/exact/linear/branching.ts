import { splitCount, splitItem } from "../../subproblems/parts.ts";
import { cellOf } from "../../subproblems/problem.ts";
import type { Restriction, Subproblem } from "../../subproblems/subproblem.ts";
import type { Certificate } from "./certificate.ts";

/** Once more than this share of the items is decided, tightening again pays better than splitting. */
const DECIDED_SHARE = 0.2;
/** With more items undecided than this, the relaxation can change its count for nothing: splitting it would not help. */
const UNDECIDED_FOR_COUNT = 20;
/** A loss counts as at least this share of the item's couplings, so that one of zero does not hide the other. */
const LEAST_LOSS = 0.001;

/** The geometric mean of what the relaxation loses by taking item j and by leaving it, if no other spin moves. */
function losses({ spins, multipliers }: Subproblem, { slopes, couplings }: Certificate, j: number): number {
  const spin = spins[j];
  let field = slopes[j];
  let present = 0;
  let pull = 0;
  let size = 0;
  for (let i = 0; i < spins.length; i++) {
    if (i === j) continue;
    const cell = cellOf(i, j);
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

/** The undecided item that costs the most either way. Heavy items are preferred. */
function costliestItem(node: Subproblem, certificate: Certificate, choices: number[]): number {
  const { spins, weights } = node;
  let item = choices.lastIndexOf(0);
  let highest = -1;
  for (let j = 0; j < choices.length; j++) {
    if (choices[j] !== 0 || Math.abs(spins[j]) === 1) continue;
    const score = losses(node, certificate, j) * Math.sqrt(weights[j]);
    if (score > highest) [item, highest] = [j, score];
  }
  return item;
}

export function decidesMany(choices: number[]): boolean {
  return choices.reduce((count, choice) => count + Math.abs(choice), 0) > DECIDED_SHARE * choices.length;
}

/** Parts that cover a subproblem once `choices` are made, the most promising first. */
export function branch(node: Subproblem, certificate: Certificate, choices: number[]): Restriction[] {
  const { spins, fewest, most } = node;
  if (decidesMany(choices)) return [{ choices, fewest, most }];
  const undecided = spins.reduce((sum, spin) => sum + 1 - Math.abs(spin), 0);
  if (fewest < most && undecided < UNDECIDED_FOR_COUNT) {
    const count = spins.reduce((sum, spin) => sum + (1 + spin) / 2, 0);
    return splitCount(node, choices, count);
  }
  const item = costliestItem(node, certificate, choices);
  return splitItem(node, choices, item, spins[item]);
}
