// MDPLIB's maximum diversity problems: "n k", then "i j distance" for each pair. Exactly k items are to be chosen.
import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import { forEachPair, type Instance } from "../../instance/instance.ts";
import { checkItemCount } from "../../instance/limits.ts";
import { RepeatedPairError } from "../../instance/pair-store.ts";
import { withRules } from "../../instance/rules.ts";
import { PairSums } from "../pair-sums.ts";
import type { Reading } from "../reading.ts";
import type { Scanner } from "../text/scanner.ts";
import type { Problem } from "../text-format.ts";
import type { Layout } from "./grids.ts";
import { readHeader } from "./lines.ts";

const LINE = 'a line "i j distance" (MDPLIB layout)';

/** Checks the lines, and finds how many pairs they list and the number of the first item. */
function survey(scanner: Scanner, n: number, reading: Reading): { count: number; base: number } {
  const line = new Float64Array(3);
  let [count, lowest, highest] = [0, n, 0];
  while (scanner.findLine()) {
    scanner.readLine(line, 3, LINE);
    const [i, j] = [Math.min(line[0], line[1]), Math.max(line[0], line[1])];
    [lowest, highest] = [Math.min(lowest, i), Math.max(highest, j)];
    if (i >>> 0 !== i || j >>> 0 !== j || j > n || highest - lowest >= n)
      throw new InputError(`the pair (${line[0]}, ${line[1]}) is out of range for ${n} items`);
    if (i !== j) count++;
    else if (line[2] !== 0) throw new InputError(`item ${i} has the distance ${line[2]} to itself`);
  }
  const given = reading.use("indexBase");
  if (given === undefined && highest === n)
    reading.note(`its items are numbered 1 to ${n}; answers number them from 0`);
  else if (given === undefined && lowest > 0)
    reading.note(`no line names item 0 or item ${n}; if its items are numbered from 1, give --index-base 1`);
  return { count, base: given ?? Number(highest === n) };
}

function readDistances(scanner: Scanner, n: number, base: number, sums?: PairSums): Instance {
  const builder = new InstanceBuilder(n);
  const line = new Float64Array(3);
  for (let item = 0; item < n; item++) builder.setWeight(item, 1);
  while (scanner.findLine()) {
    scanner.readLine(line, 3, LINE);
    const [i, j] = [line[0] - base, line[1] - base];
    if (i !== j && sums) sums.add(i, j, line[2], () => `(${line[0]}, ${line[1]})`);
    else if (i !== j) builder.addPair(i, j, line[2]);
  }
  sums?.addTo(builder);
  return builder.build();
}

/**
 * Whether fewer than k items are always worth less than some k. They are if no distance is negative and each item is
 * at a positive distance from k - 1 others: one of those is then always left to add.
 */
function fillsItself(instance: Instance, k: number): boolean {
  const neighbours = new Uint32Array(instance.n);
  let negative = false;
  forEachPair(instance, (i, j, distance) => {
    negative ||= distance < 0;
    neighbours[i]++;
    neighbours[j]++;
  });
  return k > 1 && !negative && neighbours.every((count) => count >= k - 1);
}

/** The published values are those of the instances without a rule, so the rule is added only where it matters. */
function withCount(instance: Instance, k: number | null, reading: Reading): Problem {
  if (k === null)
    reading.note(
      "it is read as distances between items that each weigh 1, so the capacity is the most items to choose",
    );
  if (k === null || reading.use("atMost")) return { instance, capacities: k === null ? [] : [k] };
  const counted = fillsItself(instance, k) ? { ...instance, exactItems: k } : withRules(instance, { minItems: k });
  return { instance: counted, capacities: [k] };
}

/** The number of items, and how many to choose: on one line, on two, or not at all. */
function readSizes(scanner: Scanner, reading: Reading): [n: number, k: number | null] {
  if (scanner.countNumbers() > 1) return readHeader(scanner, reading);
  const n = scanner.readSingle("the number of items");
  checkItemCount(n);
  return [n, scanner.findLine() && scanner.countNumbers() === 1 ? scanner.readSingle("how many to choose") : null];
}

export const mdplibLayout: Layout = {
  format: "mdplib",
  openings: [1, 2, 3],
  fit(scanner, reading) {
    const [n, k] = readSizes(scanner, reading);
    checkItemCount(n);
    if (k !== null && (!Number.isInteger(k) || k < 0 || k > n))
      throw new InputError(`${k} of ${n} items cannot be chosen`);
    const start = scanner.fork();
    const { count, base } = survey(scanner, n, reading);
    const all = (n * (n - 1)) / 2;
    if (count !== all && count !== 2 * all && !reading.options.format) {
      throw new InputError(
        `it lists ${count} distances, and MDPLIB's layout has ${all} for ${n} items. ` +
          "If the file is not cut short, --format mdplib takes the others as 0",
      );
    }
    const read = (): Instance => {
      try {
        return readDistances(start.fork(), n, base);
      } catch (error) {
        if (!(error instanceof RepeatedPairError)) throw error;
        return readDistances(start, n, base, new PairSums(reading));
      }
    };
    return { plausible: n > 2, certain: n > 3, finish: () => withCount(read(), k, reading) };
  },
};
