// Why a solution is what it is: what each chosen item brings, and what kept the best of the others out.
import { checkSolution, forEachPair, type Instance, rulesOf, scaledCapacity } from "@bafsa/qkp";

/** What a chosen item brings. */
export interface Contribution {
  /** The item's number, from 0. */
  item: number;
  /** Its weight. */
  weight: number;
  /** Its own profit. */
  own: number;
  /** Its pair profits with the other chosen items. Dropping it loses these and its own profit. */
  pairs: number;
  /** Its own profit and half of `pairs`. The contributions add up to the solution's value. */
  contribution: number;
}

/** A pair of chosen items. */
export interface ChosenPair {
  /** The two items' numbers, from 0. */
  items: [number, number];
  /** The pair's profit. */
  profit: number;
}

/** An item that was not chosen. */
export interface NearMiss {
  /** The item's number, from 0. */
  item: number;
  /** Its weight. */
  weight: number;
  /** What adding it would earn: its own profit, and its pair profits with the chosen items. */
  gain: number;
  /** The capacity that is lacking to add it; 0 if it fits. */
  lacking: number;
  /** The chosen items that it conflicts with. */
  conflicts: number[];
  /** Whether adding it would pass the most items. */
  overCount: boolean;
  /** The best feasible way to bring it in, alone or in place of one chosen item; null if there is no such way. */
  bestMove: {
    /** The item that would leave; null if none need. */
    replaces: number | null;
    /** The change in the solution's value. Above zero, the solution is not optimal. */
    change: number;
  } | null;
}

/** Why a solution is what it is. */
export interface Explanation {
  /** Each chosen item, from the highest contribution down. */
  items: Contribution[];
  /** Up to ten chosen pairs, from the highest profit down. */
  pairs: ChosenPair[];
  /** Up to ten items that are not excluded, first those whose best move loses least. */
  missed: NearMiss[];
}

const SHOWN = 10;
/** Near misses are sought among this many items of highest gain, and as many of highest gain per weight. */
const CANDIDATES = 100;

interface Selection {
  instance: Instance;
  chosen: Set<number>;
  gains: Float64Array;
  /** In the units of `instance.weights`. */
  spareCapacity: number;
}

function highest<Entry>(entries: Entry[], count: number, score: (entry: Entry) => number): Entry[] {
  return entries.toSorted((a, b) => Number(score(b) > score(a)) - Number(score(b) < score(a))).slice(0, count);
}

function gainsAndPairs(instance: Instance, chosen: Set<number>): { gains: Float64Array; pairs: ChosenPair[] } {
  const gains = instance.profits.slice();
  const isChosen = Uint8Array.from(gains, (_, item) => Number(chosen.has(item)));
  let pairs: ChosenPair[] = [];
  forEachPair(instance, (i, j, profit) => {
    if (isChosen[i]) gains[j] += profit;
    if (isChosen[j]) gains[i] += profit;
    if (isChosen[i] && isChosen[j] && profit > (pairs[SHOWN - 1]?.profit ?? 0))
      pairs = highest([...pairs, { items: [i, j], profit }], SHOWN, (pair) => pair.profit);
  });
  return { gains, pairs };
}

/** `row` has the item's pair profits with the chosen items. */
function nearMiss(
  { instance, chosen, gains, spareCapacity }: Selection,
  item: number,
  row: Map<number, number>,
): NearMiss {
  const { weights, weightScale } = instance;
  const { maxItems, include, conflicts: all } = rulesOf(instance);
  const conflicts = all
    .flatMap(([i, j]) => (i === item ? j : j === item ? i : []))
    .filter((other) => chosen.has(other));
  const lacking = Math.max(0, weights[item] - spareCapacity);
  const overCount = chosen.size >= maxItems;
  const required = new Set(include);
  const moves: NonNullable<NearMiss["bestMove"]>[] = [...chosen]
    .filter((other) => weights[other] >= lacking && !required.has(other) && conflicts.every((one) => one === other))
    .map((other) => ({ replaces: other, change: gains[item] - (row.get(other) ?? 0) - gains[other] }));
  if (lacking === 0 && conflicts.length === 0 && !overCount) moves.unshift({ replaces: null, change: gains[item] });
  const bestMove = moves.length > 0 ? moves.reduce((a, b) => (b.change > a.change ? b : a)) : null;
  const weight = weights[item] / weightScale;
  return { item, weight, gain: gains[item], lacking: lacking / weightScale, conflicts, overCount, bestMove };
}

function nearMisses(selection: Selection): NearMiss[] {
  const { instance, chosen, gains } = selection;
  const excluded = new Set(rulesOf(instance).exclude);
  const others = [...gains.keys()].filter((item) => !chosen.has(item) && !excluded.has(item));
  const candidates = [
    ...highest(others, CANDIDATES, (item) => gains[item]),
    ...highest(others, CANDIDATES, (item) => gains[item] / (instance.weights[item] || 0.5)),
  ];
  const rows = new Map(candidates.map((item) => [item, new Map<number, number>()]));
  forEachPair(instance, (i, j, profit) => {
    if (rows.has(i) && chosen.has(j)) rows.get(i)?.set(j, profit);
    if (rows.has(j) && chosen.has(i)) rows.get(j)?.set(i, profit);
  });
  const all = [...rows].map(([item, row]) => nearMiss(selection, item, row));
  return highest(all, SHOWN, ({ bestMove }) => bestMove?.change ?? -Infinity);
}

/** Each item's contribution to a solution, its strongest pairs, and what just missed the cut. Throws unless it is feasible. */
export function explainSolution(instance: Instance, capacity: number, items: readonly number[]): Explanation {
  checkSolution(instance, capacity, items);
  const { weights, weightScale, profits } = instance;
  const chosen = new Set(items);
  const { gains, pairs } = gainsAndPairs(instance, chosen);
  const spareCapacity = items.reduce((left, item) => left - weights[item], scaledCapacity(instance, capacity));
  const contributions = items.map((item) => {
    const [own, shared] = [profits[item], gains[item] - profits[item]];
    return { item, weight: weights[item] / weightScale, own, pairs: shared, contribution: own + shared / 2 };
  });
  return {
    items: highest(contributions, items.length, ({ contribution }) => contribution),
    pairs,
    missed: nearMisses({ instance, chosen, gains, spareCapacity }),
  };
}
