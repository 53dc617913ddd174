import { forEachPair, type Instance, profitMagnitude, rulesOf } from "@bafsa/qkp";

/** An instance as the relaxations read it, with its items numbered lightest first. Its rules are counts and conflicts. */
export interface Problem {
  readonly n: number;
  /** The instance's number for each item. */
  readonly originals: number[];
  readonly weights: number[];
  readonly profits: number[];
  /** The profit of the pair i < j, at `rowStart(j) + i`. */
  readonly pairs: Float64Array;
  /** At least the sum of the profits' absolute values. */
  readonly size: number;
  readonly minItems: number;
  readonly maxItems: number;
  /** The items that each conflicts with; null if there is no conflict. */
  readonly rivals: number[][] | null;
  /** No profit is negative and no items conflict, so adding an item that fits never hurts. */
  readonly monotone: boolean;
}

/** Where row j of a triangle starts. It holds the j items before it, padded to a multiple of four. */
export function rowStart(j: number): number {
  const blocks = (j + 2) >> 2;
  return 4 * blocks * (j - 1) - 8 * blocks * (blocks - 1);
}

/** Where a triangle holds the pair of i and j, in either order. */
export function cellOf(i: number, j: number): number {
  return i < j ? rowStart(j) + i : rowStart(i) + j;
}

export function pairProfit({ pairs }: Problem, i: number, j: number): number {
  return pairs[cellOf(i, j)];
}

/** No solution has both items of a conflict, so their pair may have any profit. A loss steers the relaxations off it. */
function withConflicts(problem: Problem, conflicts: number[][]): Problem {
  const { n, pairs, profits } = problem;
  const reach = profits.map((profit) => Math.max(0, profit));
  for (let j = 1; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const gain = Math.max(0, pairs[rowStart(j) + i]) / 2;
      reach[i] += gain;
      reach[j] += gain;
    }
  }
  const rivals = profits.map((): number[] => []);
  let { size } = problem;
  for (const [i, j] of conflicts) {
    pairs[cellOf(i, j)] = -Math.min(reach[i], reach[j]);
    size -= pairs[cellOf(i, j)];
    rivals[i].push(j);
    rivals[j].push(i);
  }
  return { ...problem, size, rivals, monotone: false };
}

export function arrange(instance: Instance): Problem {
  const { n } = instance;
  const { minItems, maxItems, conflicts } = rulesOf(instance);
  const originals = Array.from({ length: n }, (_, item) => item).sort(
    (a, b) => instance.weights[a] - instance.weights[b],
  );
  const places = new Int32Array(n);
  for (let place = 0; place < n; place++) places[originals[place]] = place;
  const weights = originals.map((item) => instance.weights[item]);
  const profits = originals.map((item) => instance.profits[item]);
  const pairs = new Float64Array(rowStart(n));
  forEachPair(instance, (i, j, profit) => {
    pairs[cellOf(places[i], places[j])] = profit;
  });
  const size = profitMagnitude(instance);
  const problem = {
    n,
    originals,
    weights,
    profits,
    pairs,
    size,
    minItems,
    maxItems,
    rivals: null,
    monotone: !hasLosses(instance),
  };
  if (conflicts.length === 0) return problem;
  return withConflicts(
    problem,
    conflicts.map((pair) => pair.map((item) => places[item])),
  );
}

/** Whether any profit is negative. */
export function hasLosses({ profits, pairs }: Instance): boolean {
  for (const values of [profits, pairs.values]) {
    for (let k = 0; k < values.length; k++) if (values[k] < 0) return true;
  }
  return false;
}
