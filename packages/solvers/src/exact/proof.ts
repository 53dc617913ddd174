import { type Bound, buildInstance, type Instance, rulesOf, scaledCapacity, withRules } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { denseRungs, sparseRungs } from "../bound/rungs.ts";
import { MAX_SEMIDEFINITE_ITEMS } from "../semidefinite/search.ts";
import { arrange } from "../subproblems/problem.ts";
import { Incumbent } from "./incumbent.ts";
import { solveByGroups } from "./knapsack/program.ts";
import { raceTrees } from "./race.ts";

/** The trees keep tables of all pairs, and pass over them between two calls of `cancelled`. */
export const MAX_TREE_ITEMS = 2000;
/** Past `MAX_TREE_ITEMS`, the dense rungs take seconds and have no cuts. They do not improve on a gap as small as this. */
const CLOSE_ENOUGH = 0.01;
/** Up to this many items, a tree's root is quicker than the tightened cut. */
const SMALL_ITEMS = 500;

/** A value that no solution which reaches the incumbent's goal exceeds, and the nodes of the trees so far. */
export type ProofStep = Bound & { nodes?: number };

/** How many of the sparse rungs are worth their time: counting, the minimum cut, and the tightened cut. */
function sparseRungCount({ n, weights, pairCount }: Instance): number {
  if (n <= SMALL_ITEMS) return 2;
  if (n > MAX_SEMIDEFINITE_ITEMS || weights.some((weight) => weight !== weights[0])) return 3;
  // With equal weights the spectral bound is far lower, and with most pairs present it is hardly slower than one cut.
  return pairCount > (n * n) / 4 ? 1 : 2;
}

function* optimalitySteps(
  instance: Instance,
  userCapacity: number,
  incumbent: Incumbent,
  meter: Meter,
): Generator<ProofStep> {
  const { n } = instance;
  const capacity = scaledCapacity(instance, userCapacity);
  let lowest = Infinity;
  let rungsLeft = sparseRungCount(instance);
  for (const rung of sparseRungs(instance, userCapacity, meter)) {
    lowest = Math.min(lowest, rung.value);
    yield rung;
    if (--rungsLeft === 0) break;
  }
  yield* solveByGroups(instance, capacity, incumbent, meter);
  if (n <= MAX_TREE_ITEMS) yield* raceTrees({ problem: arrange(instance), capacity, incumbent, meter }, lowest);
  else if (incumbent.isFurtherThan(CLOSE_ENOUGH, lowest)) yield* denseRungs(instance, userCapacity, meter);
}

/**
 * Looks for any solution at all, until there is one. With no solution there is nothing to prune by, so this solves another
 * problem: every item is worth 1, and nothing below the least number of items is of interest.
 */
function* existenceSteps(
  instance: Instance,
  capacity: number,
  incumbent: Incumbent,
  meter: Meter,
): Generator<ProofStep> {
  const { minItems, conflicts } = rulesOf(instance);
  const weights = instance.weights.map((weight) => weight / instance.weightScale);
  const counted = withRules(buildInstance({ weights, profits: weights.map(() => 1) }), {
    conflicts,
    maxItems: minItems,
  });
  const enough = new Incumbent(counted);
  enough.value = minItems - 1;
  for (const { value, method, nodes = 0 } of optimalitySteps(counted, capacity, enough, meter)) {
    if (enough.items) incumbent.offer(enough.items);
    yield { value: value < minItems && !enough.items ? -Infinity : Infinity, method, nodes };
    if (incumbent.items) return;
  }
}

/** The work towards a proof, a step at a time. It ends only if the instance is too large for a tree. */
export function* proofSteps(
  instance: Instance,
  capacity: number,
  incumbent: Incumbent,
  meter: Meter,
): Generator<ProofStep> {
  let earlier = 0;
  if (!incumbent.items) {
    for (const step of existenceSteps(instance, capacity, incumbent, meter)) {
      earlier = step.nodes ?? 0;
      yield step;
    }
  }
  for (const step of optimalitySteps(instance, capacity, incumbent, meter))
    yield { ...step, nodes: earlier + (step.nodes ?? 0) };
}
