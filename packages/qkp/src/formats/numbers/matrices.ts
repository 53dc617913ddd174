// The triangle with its diagonal, and the full matrix, with the capacity and the weights before or after them.

import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import { hashInstance } from "../../instance/hash.ts";
import type { Instance } from "../../instance/instance.ts";
import { forEachPairInRow } from "../../instance/instance.ts";
import type { Reading } from "../reading.ts";
import { pairRowText } from "../text/rows.ts";
import type { Scanner } from "../text/scanner.ts";
import { checkedCapacity, givenWeights, type Problem } from "../text-format.ts";
import type { Layout } from "./grids.ts";
import { readHeader, skipComments } from "./lines.ts";
import { readOwnProfits, readPairRows } from "./soutif.ts";

type Shape = "triangle" | "lower triangle" | "matrix";
/** `header` is the number of items and the capacity on one line. `own` and `pairs` are Billionnet and Soutif's two parts. */
type Part = "header" | "items" | "capacity" | "weights" | "profits" | "own" | "pairs";

/** The upper triangle with the diagonal, and the lower one mirrored. */
function readHalves(scanner: Scanner, halves: InstanceBuilder[], shape: Shape): void {
  const [upper, lower] = halves;
  const { n } = upper;
  const row = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const first = shape === "triangle" ? i : 0;
    const end = shape === "lower triangle" ? i + 1 : n;
    scanner.readLine(row, end - first, `row ${i + 1} of the profits (${shape} layout)`);
    for (const half of halves) half.setProfit(i, row[i - first]);
    for (let j = first; j < end; j++)
      if (j !== i && row[j - first] !== 0) (j > i ? upper : lower).addPair(i, j, row[j - first]);
  }
}

function added(upper: Instance, lower: Instance): Instance {
  const builder = new InstanceBuilder(upper.n);
  const row = new Float64Array(upper.n);
  for (const [i, weight] of givenWeights(upper).entries()) {
    builder.setWeight(i, weight);
    builder.setProfit(i, upper.profits[i]);
    row.fill(0);
    for (const half of [upper, lower]) {
      forEachPairInRow(half, i, (_, j, profit) => {
        row[j] += profit;
      });
    }
    for (let j = i + 1; j < upper.n; j++) builder.addPair(i, j, row[j]);
  }
  return builder.build();
}

function merged(upper: Instance, lower: Instance, symmetric: boolean, reading: Reading): Instance {
  const pairs = reading.use("pairs");
  if (pairs === "twice") return added(upper, lower);
  if (!symmetric)
    throw new InputError("the matrix is neither symmetric nor triangular: --pairs twice adds each pair's two entries");
  if (pairs === "once") return upper;
  throw new InputError(
    "a symmetric matrix holds each pair twice: --pairs once counts its profit once, and --pairs twice adds both entries",
  );
}

function layout(shape: Shape | "soutif", parts: Part[]): Layout {
  const isLower = shape === "lower triangle";
  const firstProfits = parts.findIndex((part) => part === "profits" || part === "own");
  return {
    format: isLower ? "triangle" : shape,
    openings: isLower ? (parts[0] === "header" ? [2, 3] : [1]) : undefined,
    weights: parts.indexOf("weights") < firstProfits ? "first" : "last",
    fit(scanner, reading) {
      let [n, capacity] =
        parts[0] === "header" ? readHeader(scanner, reading) : [scanner.readSingle("the number of items"), 0];
      // With fewer items, its lines are as long as those of the other layouts.
      if (isLower && n < 3) throw new InputError(`a lower triangle needs 3 items or more, not ${n}`);
      const halves = [new InstanceBuilder(n), new InstanceBuilder(n)];
      for (const part of parts.slice(1)) {
        if (part === "capacity") capacity = checkedCapacity(scanner.readSingle("the capacity"));
        if (part === "profits") readHalves(scanner, halves, shape as Shape);
        if (part === "own") readOwnProfits(scanner, halves[0]);
        if (part === "pairs") readPairRows(scanner, halves[0]);
        if (part !== "weights") continue;
        const weights = new Float64Array(n);
        scanner.readLine(weights, n, "the weights");
        for (const half of halves) for (const [item, weight] of weights.entries()) half.setWeight(item, weight);
      }
      const [upper, lower] = halves.map((half) => half.build());
      skipComments(scanner, n, `the ${parts.at(-1)}`, reading);
      const triangular = upper.pairCount === 0 || lower.pairCount === 0;
      const symmetric = !triangular && hashInstance(upper) === hashInstance(lower);
      const whole = (): Instance =>
        lower.pairCount === 0 ? upper : triangular ? lower : merged(upper, lower, symmetric, reading);
      if (shape === "triangle" && n > 1 && !reading.options.format) {
        reading.note(
          "each row of the triangle is read as starting with an item's own profit. If its first row holds all the own profits instead, give --format soutif",
        );
      }
      return { plausible: triangular || symmetric, finish: () => ({ instance: whole(), capacities: [capacity] }) };
    },
  };
}

const ORDERS: Part[][] = [
  ["header", "weights", "profits"],
  ["header", "profits", "weights"],
  ["items", "capacity", "weights", "profits"],
  ["items", "capacity", "profits", "weights"],
  ["items", "weights", "capacity", "profits"],
  ["items", "weights", "profits", "capacity"],
  ["items", "profits", "weights", "capacity"],
];
const PROFITS_FIRST: Part[] = ["items", "profits", "capacity", "weights"];

export const matrixLayouts: Layout[] = [
  ...ORDERS.map((parts) => layout("triangle", parts)),
  ...(["matrix", "lower triangle"] as const).flatMap((shape) =>
    [...ORDERS, PROFITS_FIRST].map((parts) => layout(shape, parts)),
  ),
];

const OWN_PROFITS_APART: Part[][] = [
  ...ORDERS.map((parts) => parts.flatMap((part): Part[] => (part === "profits" ? ["own", "pairs"] : [part]))),
  ["header", "own", "weights", "pairs"],
  ["items", "capacity", "own", "weights", "pairs"],
];

/** Each has the very lines of a more usual layout, so it is read only when its format is given. */
export const lookalikeLayouts: Layout[] = [
  layout("triangle", PROFITS_FIRST),
  ...OWN_PROFITS_APART.map((parts) => layout("soutif", parts)),
];

/** A matrix is written with an empty lower half, which can be read in only one way. */
export function* writeMatrix(shape: "triangle" | "matrix", { instance, capacities }: Problem): Iterable<string> {
  yield `${instance.n}\n${capacities[0]}\n${givenWeights(instance).join(" ")}\n`;
  for (let i = 0; i < instance.n; i++)
    yield `${"0 ".repeat(shape === "matrix" ? i : 0)}${instance.profits[i]}${pairRowText(instance, i)}\n`;
}
