import { InputError } from "../../errors.ts";
import { checkItemCount, MAX_ITEMS } from "../../instance/limits.ts";
import { checkMemory } from "../text/memory.ts";
import { pairTexts } from "../text/rows.ts";
import { quotedText, type Scanner } from "../text/scanner.ts";
import { givenWeights, type TextFormat, titleOf } from "../text-format.ts";
import { Model } from "./model.ts";
import { ruleRows } from "./rows.ts";

/** The bytes that a constraint takes while it is read. */
const CONSTRAINT_BYTES = 800;

/** Moves to the next line that is no comment. False at the end of the file. */
function findData(scanner: Scanner): boolean {
  while (scanner.findLine() && scanner.startsWith("!")) scanner.skipLine();
  return scanner.findLine();
}

/** The first `count` numbers of the next line. The format lets any remark follow them. */
function leading(scanner: Scanner, count: number, what: string): number[] {
  if (!findData(scanner)) throw new InputError(`the file ends before ${what}`);
  const numbers: number[] = [];
  while (numbers.length < count && scanner.hasToken()) numbers.push(scanner.number(true));
  if (numbers.length < count || scanner.countNumbers() > 0)
    throw new InputError(`expected ${count} number${count === 1 ? "" : "s"} for ${what}`);
  scanner.skipLine();
  return numbers;
}

function word(scanner: Scanner, what: string): string {
  if (!findData(scanner)) throw new InputError(`the file ends before ${what}`);
  const text = scanner.word();
  scanner.skipLine();
  return text;
}

/** A count, and that many lines of indices and a value. `sizes` has each index's range; they come back from 0. */
function* entries(scanner: Scanner, sizes: number[], what: string): Generator<number[]> {
  const [count] = leading(scanner, 1, `the number of ${what}`);
  for (let k = 0; k < count; k++) {
    yield leading(scanner, sizes.length + 1, `one of the ${count} ${what}`).map((number, at) => {
      if (at === sizes.length && Number.isFinite(number)) return number;
      if (Number.isInteger(number) && number >= 1 && number <= sizes[at]) return number - 1;
      throw new InputError(
        at === sizes.length ? "the value is not a finite number" : `index ${number} is out of range 1 to ${sizes[at]}`,
      );
    });
  }
}

/** A default, and the entries that differ from it. */
function vector(scanner: Scanner, size: number, what: string): Float64Array {
  const values = new Float64Array(size).fill(leading(scanner, 1, `the default of the ${what}`)[0]);
  for (const [index, value] of entries(scanner, [size], what)) values[index] = value;
  return values;
}

/** The names that end a file, where it has them. Returns how many it gives. */
function readNames(scanner: Scanner, named: { name: string }[], what: string): number {
  const [count] = findData(scanner) ? leading(scanner, 1, `the number of ${what}`) : [0];
  for (let k = 0; k < count; k++) {
    const index = findData(scanner) ? scanner.number() : 0;
    if (!named[index - 1] || !scanner.hasToken())
      throw new InputError(`expected an index and a name, for one of the ${count} ${what}`);
    named[index - 1].name = word(scanner, what);
  }
  return count;
}

/** Reads the constraints' sides, and the bounds and kinds that variables have unless all are binary. */
function readLimits(scanner: Scanner, { constraints, variables }: Model, kinds: string): void {
  const [infinity] = leading(scanner, 1, "the value for infinity");
  const read = (ranges: { lower: number; upper: number }[], side: "lower" | "upper", what: string): void => {
    for (const [k, value] of vector(scanner, ranges.length, what).entries())
      ranges[k][side] = Math.abs(value) >= infinity ? Math.sign(value) * Infinity : value;
  };
  read(constraints, "lower", "left-hand sides");
  read(constraints, "upper", "right-hand sides");
  if (kinds === "B") return;
  read(variables, "lower", "lower bounds");
  read(variables, "upper", "upper bounds");
  const types = kinds === "I" ? null : vector(scanner, variables.length, "variable types");
  for (const [i, variable] of variables.entries())
    variable.kind = types?.[i] === 0 ? "continuous" : types?.[i] === 2 ? "binary" : "integer";
}

export const qplib: TextFormat = {
  name: "qplib",
  read(scanner, reading) {
    const model = new Model(reading);
    const { variables, constraints } = model;
    word(scanner, "the name");
    const type = word(scanner, "the problem type").toUpperCase();
    if (!/^[LDCQ][BIMG]L$/.test(type))
      throw new InputError(
        `the type ${quotedText(type)} is no knapsack problem's, which has binary variables and linear constraints: QBL`,
      );
    const sense = word(scanner, "the sense");
    if (!/^m(ax|in)imi[sz]e$/i.test(sense))
      throw new InputError(`expected maximize or minimize, found ${quotedText(sense)}`);
    model.sign = /^max/i.test(sense) ? 1 : -1;
    const [n] = leading(scanner, 1, "the number of variables");
    checkItemCount(n);
    checkMemory((n * CONSTRAINT_BYTES) / 2, "QPLIB");
    for (let i = 1; i <= n; i++)
      variables.push({ name: `x${i}`, line: scanner.line, kind: "binary", lower: 0, upper: 1 });
    const [m] = leading(scanner, 1, "the number of constraints");
    if (!Number.isInteger(m) || m < 1 || m > MAX_ITEMS)
      throw new InputError(`the number of constraints must be a whole number from 1 to ${MAX_ITEMS}, not ${m}`);
    checkMemory(m * CONSTRAINT_BYTES, "QPLIB");
    for (let k = 1; k <= m; k++)
      constraints.push({ name: `R${k}`, line: scanner.line, terms: new Map(), lower: 0, upper: 0 });
    // The objective is half the sum of these terms.
    if (type[0] !== "L")
      for (const [i, j, value] of entries(scanner, [n, n], "quadratic terms")) model.addTerm(value / 2, i, j);
    for (const [i, value] of vector(scanner, n, "linear coefficients").entries()) model.addTerm(value, i);
    [model.constant] = leading(scanner, 1, "the objective's constant");
    for (const [k, i, value] of entries(scanner, [m, n], "constraint terms")) {
      const { terms } = constraints[k];
      if (terms.size === 0) constraints[k].line = scanner.line;
      terms.set(i, (terms.get(i) ?? 0) + value);
    }
    readLimits(scanner, model, type[1]);
    const [start] = [n, m, n].map((size) => vector(scanner, size, "starting values"));
    if (start.some(Boolean)) reading.note("its starting values are not used");
    const isNamed = readNames(scanner, variables, "variable names") > 0;
    readNames(scanner, constraints, "constraint names");
    if (findData(scanner))
      reading.note(`the text from line ${scanner.line} on is not used: ${quotedText(scanner.rest())}`);
    const { names, ...problem } = model.build(variables.keys());
    return isNamed && new Set(names).size === names.length ? { ...problem, names } : problem;
  },
  *write({ instance, capacities }, name) {
    const { n, pairCount, profits } = instance;
    // The capacity is constraint 1.
    const rows = ruleRows(instance).map((row, k) => ({ ...row, index: k + 2 }));
    const sides = (relation: string, absent?: number): string[] =>
      rows.flatMap((row) =>
        row.relation === relation ? `${row.index} ${row.side}\n` : absent ? `${row.index} ${absent}\n` : [],
      );
    const listed = (lines: string[]): string => `${lines.length}\n${lines.join("")}`;
    yield `${titleOf(name)}\nQBL\nmaximize\n${n} # variables\n${rows.length + 1} # constraint${rows.length > 0 ? "s" : ""}\n`;
    yield `${pairCount} # quadratic terms\n`;
    yield* pairTexts(instance, (i, j, profit) => `${j + 1} ${i + 1} ${2 * profit}\n`);
    yield `0 # default linear coefficient\n${n} # others\n`;
    for (const [i, profit] of profits.entries()) yield `${i + 1} ${profit}\n`;
    yield `0 # constant\n${rows.reduce((count, { items }) => count + items.length, n)} # weights\n`;
    for (const [i, weight] of givenWeights(instance).entries()) yield `1 ${i + 1} ${weight}\n`;
    for (const { index, items } of rows) yield items.map((i) => `${index} ${i + 1} 1\n`).join("");
    yield `1e308 # infinity\n-1e308 # left-hand side\n${listed(sides(">="))}`;
    yield `${capacities[0]} # right-hand side\n${listed(sides("<=", 1e308))}`;
    yield `${"0 # starting value\n0\n".repeat(3)}0 # variable names\n${rows.length} # constraint names\n`;
    for (const row of rows) yield `${row.index} ${row.name}\n`;
  },
};
