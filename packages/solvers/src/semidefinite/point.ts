import { uniformSource } from "@bafsa/qkp";
import type { Subproblem } from "../subproblems/subproblem.ts";

/** One row's multipliers, in the instance's units. assembly/semidefinite/rows.ts says what each is. */
export interface RowMultipliers {
  readonly taken: number[];
  readonly left: number[];
  price: number;
  readonly ball: number[];
}

/** Where the search for one subproblem's multipliers stands. Its parts start from here. */
export interface Point {
  /** The subproblem's free items. */
  readonly free: number[];
  readonly rank: number;
  /** One unit vector an item. The first entry is the item's relaxed spin. */
  readonly vectors: Float32Array;
  /** Null until the first have been estimated. */
  readonly rows: { readonly weight: RowMultipliers; readonly count: RowMultipliers; readonly centre: number } | null;
  /** As in a certificate. */
  readonly cutTriples: Uint16Array;
  readonly cutMultipliers: Float32Array;
}

/** Vectors in directions that are random but the same every time, and all with this relaxed spin. */
export function firstPoint({ free }: Subproblem, rank: number, spin: number): Point {
  const draw = uniformSource("vectors");
  const vectors = new Float32Array(free.length * rank);
  const spread = Math.sqrt((12 * Math.max(0.05, 1 - spin * spin)) / (rank - 1));
  for (let at = 0; at < vectors.length; at++) vectors[at] = at % rank === 0 ? spin : spread * (draw() - 0.5);
  return { free, rank, vectors, rows: null, cutTriples: new Uint16Array(), cutMultipliers: new Float32Array() };
}

/** Each of an ancestor's spins is one of the subproblem's times a sign: a decided spin is the constant, or minus it. */
interface Descent {
  readonly places: number[];
  readonly signs: number[];
}

function descentOf({ free }: Point, node: Subproblem): Descent {
  const taken = new Set(node.taken);
  const m = node.free.length;
  let next = 0;
  const places = free.map((item) => (node.free[next] === item ? next++ : m));
  const signs = free.map((item, j) => (places[j] < m || taken.has(item) ? 1 : -1));
  return { places: [...places, m], signs: [...signs, 1] };
}

function inheritRow(row: RowMultipliers, { places, signs }: Descent, m: number): RowMultipliers {
  let { price } = row;
  for (let j = 0; j < row.taken.length; j++) {
    if (places[j] === m) price += 2 * (signs[j] > 0 ? row.taken[j] : row.left[j]);
  }
  const kept = (values: number[]): number[] => values.filter((_, j) => places[j] < m);
  return { taken: kept(row.taken), left: kept(row.left), price, ball: row.ball.slice() };
}

/** A cut with two decided spins says nothing more. Cuts that have become the same share one multiplier. */
function inheritCuts(
  point: Point,
  { places, signs }: Descent,
  m: number,
): Pick<Point, "cutTriples" | "cutMultipliers"> {
  const old = point.cutTriples;
  const cutTriples = new Uint16Array(old.length);
  const cutMultipliers = new Float32Array(point.cutMultipliers.length);
  const onConstant = new Map<number, number>();
  let count = 0;
  for (let cut = 0; cut < cutMultipliers.length; cut++) {
    // The cut says that the three spins, each times its sign here, are not all equal.
    let [i, j, k] = [places[old[4 * cut]], places[old[4 * cut + 1]], places[old[4 * cut + 2]]];
    let a = signs[old[4 * cut]];
    let b = signs[old[4 * cut + 1]] * (1 - 2 * (old[4 * cut + 3] & 1));
    let c = signs[old[4 * cut + 2]] * (1 - (old[4 * cut + 3] & 2));
    if (k > j) [j, k, b, c] = [k, j, c, b];
    if (j > i) [i, j, a, b] = [j, i, b, a];
    if (j === m) continue;
    const bits = Number(a !== b) + 2 * Number(a !== c);
    const key = 4 * (j * m + k) + bits;
    const place = (i === m ? onConstant.get(key) : undefined) ?? count++;
    if (i === m) onConstant.set(key, place);
    cutTriples[4 * place] = i;
    cutTriples[4 * place + 1] = j;
    cutTriples[4 * place + 2] = k;
    cutTriples[4 * place + 3] = bits;
    cutMultipliers[place] += point.cutMultipliers[cut];
  }
  return { cutTriples: cutTriples.subarray(0, 4 * count), cutMultipliers: cutMultipliers.subarray(0, count) };
}

/** An ancestor's point, made a point of `node`, whose weights have `centre` taken off. */
export function inheritPoint(point: Point, node: Subproblem, centre: number): Point {
  const { rank } = point;
  const m = node.free.length;
  const descent = descentOf(point, node);
  const vectors = new Float32Array(m * rank);
  for (const [j, place] of descent.places.entries()) {
    if (place < m) vectors.set(point.vectors.subarray(j * rank, (j + 1) * rank), place * rank);
  }
  const inherited = { free: node.free, rank, vectors, ...inheritCuts(point, descent, m) };
  if (!point.rows) return { ...inherited, rows: null };
  const weight = inheritRow(point.rows.weight, descent, m);
  const count = inheritRow(point.rows.count, descent, m);
  // What the weights lose to their centre, the count's row takes over.
  const moved = centre - point.rows.centre;
  count.price += moved * weight.price;
  for (const part of ["taken", "left", "ball"] as const) {
    for (let j = 0; j < count[part].length; j++) count[part][j] += moved * weight[part][j];
  }
  return { ...inherited, rows: { weight, count, centre } };
}
