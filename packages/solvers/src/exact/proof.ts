import { type Bound, type Instance, scaledCapacity } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { denseRungs, sparseRungs } from "../bound/rungs.ts";
import { MAX_SEMIDEFINITE_ITEMS } from "../semidefinite/search.ts";
import { arrange } from "../subproblems/problem.ts";
import type { Incumbent } from "./incumbent.ts";
import { solveByGroups } from "./knapsack/program.ts";
import { raceTrees } from "./race.ts";

/** The trees keep tables of all pairs, and pass over them between two calls of `cancelled`. */
export const MAX_TREE_ITEMS = 2000;
/** On more items, the dense rungs take seconds and have no cuts. They do not improve on a gap as small as this. */
const CLOSE_ENOUGH = 0.01;
const SMALL_ITEMS = 500;

/** A value that no solution which reaches the incumbent's goal exceeds, and the nodes of the trees so far. */
export type ProofStep = Bound & { nodes?: number };

/** A small instance's root is quicker than the tightened cut, and so is the spectral bound with equal weights. */
function paysToTighten({ n, weights }: Instance): boolean {
  return n > MAX_SEMIDEFINITE_ITEMS || (n > SMALL_ITEMS && weights.some((weight) => weight !== weights[0]));
}

/** The work towards a proof, a step at a time. It ends only if the instance is too large for a tree. */
export function* proofSteps(
  instance: Instance,
  userCapacity: number,
  incumbent: Incumbent,
  meter: Meter,
): Generator<ProofStep> {
  const { n } = instance;
  const capacity = scaledCapacity(instance, userCapacity);
  let lowest = Infinity;
  for (const rung of sparseRungs(instance, userCapacity, meter, paysToTighten(instance))) {
    lowest = Math.min(lowest, rung.value);
    yield rung;
  }
  yield* solveByGroups(instance, capacity, incumbent, meter);
  if (n <= MAX_TREE_ITEMS) yield* raceTrees({ problem: arrange(instance), capacity, incumbent, meter }, lowest);
  else if (incumbent.isFurtherThan(CLOSE_ENOUGH, lowest)) yield* denseRungs(instance, userCapacity, meter);
}
