import {
  denseRowStart,
  evaluate,
  forEachPair,
  type Instance,
  type ProfitArray,
  type Rules,
  rulesOf,
  withRules,
} from "@bafsa/qkp";
import { type Clash, lightestFirst, type Settled, settle } from "./settle.ts";

/** What is left to decide of a problem with rules. */
export interface Reduced {
  /**
   * The undecided items, each with its pairs with the included items added to its own profit. Its only rules are counts
   * and conflicts, and it has none if they cannot bind. Null if no item is left: `included` is then the only solution.
   */
  instance: Instance | null;
  /** The capacity that the included items leave, in the user's units. */
  capacity: number;
  /** The value of the included items alone. With real profits, it and the own profits above carry rounding errors. */
  constant: number;
  /** The items of the original that every solution has, ascending. */
  included: readonly number[];
  /** Each undecided item's number in the original, ascending. */
  originals: readonly number[];
}

type Reduction = Reduced | { clash: Clash };

const GONE = -1;
const INCLUDED = -2;

/** The last reduction of each instance. Runs come capacity by capacity, and a reduction may be as large as its instance. */
const reductions = new WeakMap<Instance, { capacity: number; reduction: Reduction }>();

/** Each item's number among the open ones, or else GONE or INCLUDED. */
function placesOf(n: number, { included, open }: Settled): Int32Array {
  const places = new Int32Array(n).fill(GONE);
  for (const item of included) places[item] = INCLUDED;
  for (const [place, item] of open.entries()) places[item] = place;
  return places;
}

/** The open items alone, in the layout of the original. */
function openPart(instance: Instance, open: number[], places: Int32Array): Instance {
  const n = open.length;
  const dense = instance.pairs.layout === "dense";
  const Values = instance.pairs.values.constructor as new (length: number) => ProfitArray;
  const values = new Values(dense ? denseRowStart(n, n - 1) : instance.pairCount);
  const columns = new Uint32Array(dense ? 0 : instance.pairCount);
  const rowStart = new Uint32Array(n + 1);
  const profits = Float64Array.from(open, (item) => instance.profits[item]);
  let pairCount = 0;
  forEachPair(instance, (first, second, profit) => {
    const i = places[first];
    const j = places[second];
    if (i < 0 || j < 0) {
      if (i === INCLUDED && j >= 0) profits[j] += profit;
      if (j === INCLUDED && i >= 0) profits[i] += profit;
      return;
    }
    values[dense ? denseRowStart(n, i) + j - i - 1 : pairCount] = profit;
    if (!dense) columns[pairCount] = j;
    rowStart[i + 1]++;
    pairCount++;
  });
  for (let i = 0; i < n; i++) rowStart[i + 1] += rowStart[i];
  const pairs: Instance["pairs"] = dense
    ? { layout: "dense", values }
    : { layout: "sparse", rowStart, columns: columns.subarray(0, pairCount), values: values.subarray(0, pairCount) };
  const weights = Float64Array.from(open, (item) => instance.weights[item]);
  return { n, weights, weightScale: instance.weightScale, profits, pairs, pairCount, integral: instance.integral };
}

function openRules(instance: Instance, { included, open, room }: Settled, places: Int32Array): Partial<Rules> {
  const { weights } = instance;
  const { minItems, maxItems, conflicts } = rulesOf(instance);
  const most = maxItems - included.length;
  const oneTooMany = most < open.length ? lightestFirst(instance, open).slice(0, most + 1) : [];
  return {
    minItems: Math.max(0, minItems - included.length),
    maxItems: oneTooMany.reduce((sum, item) => sum + weights[item], 0) <= room ? most : open.length,
    conflicts: conflicts
      .filter(([i, j]) => places[i] >= 0 && places[j] >= 0 && weights[i] + weights[j] <= room)
      .map(([i, j]) => [places[i], places[j]]),
  };
}

function reduceAnew(instance: Instance, capacity: number): Reduction {
  const settled = settle(instance, capacity);
  if ("clash" in settled) return settled;
  const { included, open, room } = settled;
  const constant = evaluate(instance, included).value;
  const rest = { capacity: room / instance.weightScale, constant, included, originals: open };
  if (open.length === 0) return { ...rest, instance: null };
  const places = placesOf(instance.n, settled);
  const { rules, ...whole } = instance;
  const part = open.length === instance.n ? whole : openPart(instance, open, places);
  return { ...rest, instance: withRules(part, openRules(instance, settled, places)) };
}

/** Takes out the items that the rules decide, or finds that the rules clash. An instance without rules stays as it is. */
export function reduce(instance: Instance, capacity: number): Reduction {
  const last = reductions.get(instance);
  if (last?.capacity === capacity) return last.reduction;
  const reduction = instance.rules
    ? reduceAnew(instance, capacity)
    : { instance, capacity, constant: 0, included: [], originals: [...Array(instance.n).keys()] };
  reductions.set(instance, { capacity, reduction });
  return reduction;
}

/** A solution of the reduced instance, as one of the original. Ascending. */
export function originalItems({ included, originals }: Reduced, items: readonly number[]): number[] {
  return [...included, ...items.map((item) => originals[item])].sort((a, b) => a - b);
}
