// The linear knapsack problem's usual layouts: a profit and a weight for each item, and no pairs.
import { InputError } from "../../errors.ts";
import { buildInstance } from "../../instance/builder.ts";
import { checkItemCount } from "../../instance/limits.ts";
import type { Reading } from "../reading.ts";
import { HEADINGS, plainWords, type Role } from "../tables/words.ts";
import { Scanner } from "../text/scanner.ts";
import { checkedCapacity, type Problem } from "../text-format.ts";
import type { Layout } from "./grids.ts";
import { readHeader, skipComments } from "./lines.ts";

const LINEAR = "it is a linear knapsack problem, with no pair profits";

/** Where the capacity is: after or before the number of items on its line, on the next line, or after the items. */
type CapacityPlace = "header" | "reversed" | "next" | "last";
/** A line for each item, with or without the item's number, or one line for all profits and one for all weights. */
type Body = "lines" | "numbered" | "lists";

/** Passes a line such as "profit weight" above the items, if it has the two in this order. */
function skipHeadings(scanner: Scanner, order: "first" | "last"): void {
  if (!scanner.findLine() || scanner.countNumbers() > 0) return;
  const words = scanner.fork().rest().split(/\s+/).slice(-2).map(plainWords);
  const [weight = "", profit = ""] = order === "first" ? words : words.toReversed();
  const means = (word: string, role: Role): boolean => HEADINGS[role].some((heading) => heading.test(word));
  if (means(weight, "weight") && means(profit, "profit")) scanner.skipLine();
}

function readColumns(scanner: Scanner, n: number, body: Body): Float64Array[] {
  checkItemCount(n);
  const columns = [new Float64Array(n), new Float64Array(n)];
  if (body === "lists") {
    for (const column of columns) scanner.readLine(column, n, "the profits or the weights (linear knapsack layout)");
    return columns;
  }
  const line = new Float64Array(body === "numbered" ? 3 : 2);
  for (let item = 0, base = 0; item < n; item++) {
    scanner.readLine(line, line.length, `item ${item + 1} of ${n} (linear knapsack layout)`);
    if (item === 0) base = Number(line[0] === 1);
    if (body === "numbered" && line[0] !== item + base)
      throw new InputError(`expected item ${item + base}, found ${line[0]}`);
    columns[0][item] = line[line.length - 2];
    columns[1][item] = line[line.length - 1];
  }
  return columns;
}

/** Some collections end with the optimum, or with a 0 or 1 for each item. */
function skipAnswer(scanner: Scanner, n: number, reading: Reading): void {
  while (n > 2 && scanner.findLine()) {
    const count = scanner.countNumbers();
    if (count !== 1 && !(count === n && /^[01\s]+$/.test(scanner.fork().rest()))) return;
    reading.note(`line ${scanner.line} is taken for ${count === 1 ? "the optimum" : "a solution"}, and not used`);
    scanner.skipLine();
    if (count === 1 && scanner.findLine() && scanner.countNumbers() === 1) return;
  }
}

function readStart(scanner: Scanner, place: CapacityPlace, reading: Reading): [n: number, capacity: number] {
  if (place === "header") return readHeader(scanner, reading);
  if (place !== "reversed") {
    const n = scanner.readSingle("the number of items");
    checkItemCount(n);
    return [n, place === "next" ? scanner.readSingle("the capacity") : 0];
  }
  const header = new Float64Array(2);
  scanner.readLine(header, 2, "the capacity and the number of items");
  reading.note(`line ${scanner.line} is read as the capacity ${header[0]}, and then the number of items`);
  return [header[1], header[0]];
}

function layout(place: CapacityPlace, body: Body, order: "first" | "last"): Layout {
  return {
    format: "knapsack",
    weights: order,
    openings: { header: [2, 3], reversed: [2], next: [1], last: [1] }[place],
    fit(scanner, reading) {
      const [n, early] = readStart(scanner, place, reading);
      if (body !== "lists") skipHeadings(scanner, order);
      const columns = readColumns(scanner, n, body);
      const capacity = checkedCapacity(place === "last" ? scanner.readSingle("the capacity") : early);
      if (body !== "lists") skipAnswer(scanner, n, reading);
      skipComments(scanner, n, `the ${n} items`, reading);
      const [weights, profits] = order === "first" ? columns : columns.toReversed();
      const instance = buildInstance({ weights, profits });
      reading.note(LINEAR);
      const finish = (): Problem => {
        if (place !== "next" || body !== "lists" || reading.options.format) return { instance, capacities: [capacity] };
        throw new InputError(
          "it ends after one row of profits. If it is a linear knapsack problem, and not a matrix cut short, give --format knapsack",
        );
      };
      return { plausible: false, finish };
    },
  };
}

export const knapsackLayouts: Layout[] = (["header", "next", "last", "reversed"] as const).flatMap((place) =>
  (place === "reversed" ? (["lines"] as const) : (["lines", "numbered", "lists"] as const)).flatMap((body) => [
    layout(place, body, "last"),
    layout(place, body, "first"),
  ]),
);

/** Pisinger's layout: a name, "n 50", "c 995", "z 8373", "time 0.00", then "number profit weight chosen". Null for any other. */
export function labelledKnapsack(scanner: Scanner, reading: Reading): Problem | null {
  if (!/^\s*(.*\n)?n +\d+ *\nc +\d+ *\nz +\d+ *\ntime /.test(scanner.head())) return null;
  const text = scanner.text("a linear knapsack problem").replaceAll(",", " ");
  const lines = new Scanner(Buffer.from(text));
  const labelled = (label: string): number => {
    while (lines.findLine() && !(lines.word() === label && lines.hasToken())) lines.skipLine();
    return lines.number();
  };
  try {
    const [n, capacity] = ["n", "c", "z", "time"].map(labelled);
    checkItemCount(n);
    const [line, weights, profits] = [4, n, n].map((length) => new Float64Array(length));
    for (let item = 0; item < n; item++) {
      lines.readLine(line, 4, `item ${item + 1} of ${n}`);
      [profits[item], weights[item]] = line.subarray(1);
    }
    for (; lines.findLine(); lines.skipLine()) {
      if (!/^-+$/.test(lines.word()))
        throw new InputError('a file holds one instance: split this one at its lines of "-----"');
    }
    reading.note(LINEAR);
    reading.note("its optimum (z), its time and its last column, which is a solution, are not used");
    return { instance: buildInstance({ weights, profits }), capacities: [capacity] };
  } finally {
    scanner.line = lines.line;
  }
}
