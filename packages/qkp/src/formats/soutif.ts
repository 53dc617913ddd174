import { InstanceBuilder } from "../builder.ts";
import { InputError } from "../errors.ts";
import type { Instance } from "../instance.ts";
import { forEachPairInRow } from "../pairs.ts";
import type { Scanner } from "./scanner.ts";
import { checkedCapacity, readWeights, type TextFormat } from "./text-format.ts";

function readProfits(scanner: Scanner, builder: InstanceBuilder): void {
  const { n } = builder;
  const row = new Float64Array(n);
  scanner.readLine(row, n, "the items' own profits (Billionnet-Soutif layout)");
  for (let i = 0; i < n; i++) builder.setProfit(i, row[i]);
  for (let i = 0; i < n - 1; i++) {
    const count = n - 1 - i;
    scanner.readLine(row, count, `row ${i + 1} of the pair profits (Billionnet-Soutif layout)`);
    for (let k = 0; k < count; k++) if (row[k] !== 0) builder.addPair(i, i + 1 + k, row[k]);
  }
}

/** The lines of one number each before the weights: the capacity, after the constraint type, after an optimum. */
function countConstraintLines(ahead: Scanner, n: number): number {
  let count = 0;
  for (; count <= 4 && ahead.findLine() && ahead.countNumbers() === 1; ahead.skipLine()) count++;
  return n === 1 ? count - 1 : count;
}

function readCapacity(scanner: Scanner, n: number): number {
  const lines = countConstraintLines(scanner.fork(), n);
  if (lines >= 3) scanner.readSingle("the optimum");
  if (lines >= 2) {
    const type = scanner.readSingle("the constraint type");
    if (type === 1) throw new InputError('constraint type 1 is an equality; only type 0, "at most", is supported');
    if (type !== 0) throw new InputError(`the constraint type must be 0 ("at most"), not ${type}`);
  }
  return checkedCapacity(scanner.readSingle("the capacity"));
}

/** Free text may follow the weights, but nothing that looks like more of the problem. */
function skipComments(scanner: Scanner, n: number): void {
  for (let first = true; scanner.findLine(); first = false, scanner.skipLine()) {
    const count = scanner.countNumbers();
    if (count === n || (first && count > 0)) {
      throw new InputError("numbers follow the weights: a file holds one instance with one constraint");
    }
  }
}

export const soutif: TextFormat = {
  name: "soutif",
  header: "the number of items alone (Billionnet-Soutif)",
  matches: (scanner) => scanner.countNumbers() === 1,
  read(scanner) {
    const builder = new InstanceBuilder(scanner.readSingle("the number of items"));
    readProfits(scanner, builder);
    const capacity = readCapacity(scanner, builder.n);
    readWeights(scanner, builder);
    const instance = builder.build();
    skipComments(scanner, builder.n);
    return { instance, capacities: [capacity] };
  },
};

/** The file's text, a line or a few at a time. */
export function* writeSoutif(instance: Instance, capacity: number, name: string): Iterable<string> {
  const { n } = instance;
  // One word that starts with a letter can be mistaken for no header.
  const title = name.replace(/[\s\p{C}]/gu, "_").replace(/^(?!\p{L})/u, "qkp_");
  yield `${title}\n${n}\n${instance.profits.join(" ")}\n`;
  for (let i = 0; i < n - 1; i++) {
    let text = "";
    let next = i + 1;
    forEachPairInRow(instance, i, (_, j, profit) => {
      text += `${"0 ".repeat(j - next)}${profit} `;
      next = j + 1;
    });
    yield `${(text + "0 ".repeat(n - next)).slice(0, -1)}\n`;
  }
  yield `\n0\n${capacity}\n${instance.weights.map((weight) => weight / instance.weightScale).join(" ")}\n`;
}
