import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import type { Instance } from "../../instance/instance.ts";
import type { Reading } from "../reading.ts";
import { pairRowText } from "../text/rows.ts";
import type { Scanner } from "../text/scanner.ts";
import { checkEquality, checkedCapacity, givenWeights, titleOf } from "../text-format.ts";
import type { Layout } from "./grids.ts";
import { readWeights, skipComments } from "./lines.ts";

export function readOwnProfits(scanner: Scanner, builder: InstanceBuilder): void {
  const row = new Float64Array(builder.n);
  scanner.readLine(row, builder.n, "the items' own profits (Billionnet-Soutif layout)");
  for (const [item, profit] of row.entries()) builder.setProfit(item, profit);
}

export function readPairRows(scanner: Scanner, builder: InstanceBuilder): void {
  const { n } = builder;
  const row = new Float64Array(n);
  for (let i = 0; i < n - 1; i++) {
    const count = n - 1 - i;
    scanner.readLine(row, count, `row ${i + 1} of the pair profits (Billionnet-Soutif layout)`);
    builder.addRow(i, row);
  }
}

/** The numbers before the weights: the capacity, after the constraint type, after an optimum. */
function countConstraintNumbers(ahead: Scanner, n: number): number {
  let count = 0;
  if (ahead.wrapping === "none" && n > 1) {
    for (; count <= 4 && ahead.findLine() && ahead.countNumbers() === 1; ahead.skipLine()) count++;
    return count;
  }
  for (; ahead.findLine() && ahead.countNumbers() > 0; ahead.skipLine()) count += ahead.countNumbers();
  // Without lines to go by, a surplus number is more likely a fault than an optimum.
  return Math.min(ahead.wrapping === "free" ? 2 : 3, count - n);
}

/** The collections in this layout have a blank line or the constraint type after the profits. A triangle has neither. */
function mayBeTriangle(ahead: Scanner, n: number, numbers: number): boolean {
  const { line } = ahead;
  return n > 1 && numbers < 2 && ahead.findLine() && ahead.line === line + 1;
}

function readCapacity(scanner: Scanner, n: number, reading: Reading): number {
  const numbers = countConstraintNumbers(scanner.fork(), n);
  if (!reading.options.format && mayBeTriangle(scanner.fork(), n, numbers)) {
    reading.note(
      "the first row of profits is read as the items' own profits. If each row starts with an item's own profit instead, give --format triangle",
    );
  }
  if (numbers >= 3) {
    const optimum = scanner.readSingle("the optimum");
    reading.note(`the number ${optimum} on line ${scanner.line} is taken for the optimum, and not used`);
  }
  if (numbers >= 2) {
    const type = scanner.readSingle("the constraint type");
    if (type === 1) checkEquality("constraint type 1", reading);
    else if (type !== 0) throw new InputError(`the constraint type must be 0 ("at most"), not ${type}`);
  }
  const capacity = checkedCapacity(scanner.readSingle("the capacity"));
  if (numbers < 2 && capacity <= 1 && n > 1)
    throw new InputError(`${capacity} may be the constraint type or the capacity: give both, the type first`);
  return capacity;
}

export const soutifLayout: Layout = {
  format: "soutif",
  fit(scanner, reading) {
    const builder = new InstanceBuilder(scanner.readSingle("the number of items"));
    readOwnProfits(scanner, builder);
    readPairRows(scanner, builder);
    const capacity = readCapacity(scanner, builder.n, reading);
    readWeights(scanner, builder);
    const instance = builder.build();
    skipComments(scanner, builder.n, "the weights", reading);
    return {
      plausible: true,
      certain: scanner.wrapping === "none" && builder.n > 2,
      finish: () => ({ instance, capacities: [capacity] }),
    };
  },
};

/** The file's text, a line or a few at a time. */
export function* writeSoutif(instance: Instance, capacity: number, name: string): Iterable<string> {
  yield `${titleOf(name)}\n${instance.n}\n${instance.profits.join(" ")}\n`;
  for (let i = 0; i < instance.n - 1; i++) yield `${pairRowText(instance, i).slice(1)}\n`;
  yield `\n0\n${capacity}\n${givenWeights(instance).join(" ")}\n`;
}
