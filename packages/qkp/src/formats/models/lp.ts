import { InputError } from "../../errors.ts";
import { checkItemCount } from "../../instance/limits.ts";
import { type Reading, unsettled } from "../reading.ts";
import { pairTexts } from "../text/rows.ts";
import { quotedText, type Scanner } from "../text/scanner.ts";
import { givenWeights, type Problem, type TextFormat, titleOf } from "../text-format.ts";
import { Tokens } from "./lp-tokens.ts";
import { Model } from "./model.ts";
import { type Constraint, ruleRows } from "./rows.ts";

/** A linear term has no `j`. */
type Term = [coefficient: number, i: number, j?: number];

class LpReader {
  private readonly tokens: Tokens;
  private readonly model: Model;
  private readonly numbers = new Map<string, number>();
  /** Items are numbered in the order of their declarations. */
  private readonly declared = new Set<number>();
  private rowCount = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly reading: Reading,
  ) {
    this.tokens = new Tokens(scanner);
    this.model = new Model(reading);
  }

  read(): Problem {
    const { tokens, model } = this;
    if (!tokens.is("max", "min")) throw tokens.unexpected("Maximize or Minimize");
    model.sign = tokens.is("max") ? 1 : -1;
    tokens.next();
    if (tokens.is("label")) tokens.next();
    model.constant = this.expression((term) => model.addTerm(...term));
    if (!tokens.is("rows")) throw tokens.unexpected("Subject To");
    while (!tokens.is("end")) this.section();
    const { line } = this.scanner;
    if (tokens.hasMore()) this.reading.note(`the text after End, on line ${line}, is not used`);
    return model.build(this.declared);
  }

  private section(): void {
    const { tokens } = this;
    if (!tokens.is("rows", "bounds", "binaries", "integers", "other"))
      throw tokens.unexpected("Bounds, Binaries, Generals or End");
    const section = tokens.kind;
    const title = tokens.next();
    const skipped = section === "other" && this.reading.ignores("section", title);
    while (tokens.is("label", "name", "number", "mark", "relation")) {
      if (skipped) tokens.next();
      else if (section === "rows") this.row();
      else if (section === "bounds") this.bound();
      else if (section === "other")
        throw unsettled(`bafsa cannot keep what the section ${quotedText(title)} states`, title);
      else this.declare(section === "binaries" ? "binary" : "integer");
    }
  }

  private variable(): number {
    const { line } = this.scanner;
    if (/^nan$/i.test(this.tokens.text)) throw new InputError('"NaN" is not a finite number');
    const name = this.tokens.expect("name", "a variable");
    if (!this.numbers.has(name)) {
      const count = this.model.variables.push({ name, line, kind: "continuous", lower: 0, upper: Infinity });
      checkItemCount(this.numbers.set(name, count - 1).size);
    }
    return this.numbers.get(name) ?? 0;
  }

  private coefficient(): number {
    const value = this.tokens.is("number") ? this.tokens.number("a number") : 1;
    if (!Number.isFinite(value)) throw new InputError("a coefficient is not a finite number");
    return value;
  }

  /** Returns the constant. */
  private expression(add: (term: Term) => void): number {
    const { tokens } = this;
    let constant = 0;
    for (
      let sign = tokens.sign() ?? (tokens.is("name", "number", "mark") ? 1 : null);
      sign !== null;
      sign = tokens.sign()
    ) {
      if (tokens.take("[")) {
        this.bracket(sign, add);
        continue;
      }
      if (!tokens.is("name", "number")) throw tokens.unexpected("a term");
      const coefficient = sign * this.coefficient();
      const i = tokens.is("name") ? this.variable() : null;
      if (i === null) constant += coefficient;
      else add([coefficient, i]);
    }
    return constant;
  }

  private bracket(outerSign: number, add: (term: Term) => void): void {
    const { tokens } = this;
    const terms: Term[] = [];
    for (let sign: number | null = tokens.sign() ?? 1; !tokens.take("]"); sign = tokens.sign()) {
      if (sign === null) throw tokens.unexpected("+, - or ]");
      const [coefficient, i] = [sign * this.coefficient(), this.variable()];
      if (tokens.take("*")) terms.push([coefficient, i, this.variable()]);
      else if (tokens.take("^") && tokens.number("2") === 2) terms.push([coefficient, i, i]);
      else throw tokens.unexpected("a product or a square");
    }
    const halved = tokens.take("/");
    if (halved && tokens.number("2") !== 2) throw new InputError("a bracket may be divided only by 2");
    for (const [coefficient, i, j] of terms) add([(outerSign * coefficient) / (halved ? 2 : 1), i, j]);
  }

  /** "sum <= 5", or with two sides "2 <= sum <= 5". */
  private row(): void {
    const { tokens, scanner } = this;
    this.rowCount++;
    const name = tokens.is("label") ? tokens.next().replace(/\s*:$/, "") : `R${this.rowCount}`;
    const row: Constraint = { name, line: scanner.line, terms: new Map(), lower: -Infinity, upper: Infinity };
    const products: Term[] = [];
    const add = ([coefficient, i, j = i]: Term): unknown =>
      i === j ? row.terms.set(i, (row.terms.get(i) ?? 0) + coefficient) : products.push([coefficient, i, j]);
    let constant = this.expression(add);
    if (row.terms.size + products.length === 0) {
      const [side, relation] = [constant, tokens.expect("relation", "<=")];
      constant = this.expression(add);
      limit(row, mirrored(relation), side - constant);
    }
    row.line = scanner.line;
    if (tokens.is("relation") || (row.lower === -Infinity && row.upper === Infinity))
      limit(row, tokens.expect("relation", "<="), tokens.number("the right-hand side") - constant);
    if (products.length === 0) this.model.constraints.push(row);
    else if (!this.reading.ignores("constraint", name)) this.productRow(row, products);
  }

  /** "x * y = 0" is a conflict, and no other quadratic constraint can be kept. */
  private productRow(row: Constraint, products: Term[]): void {
    if (row.terms.size > 0 || row.upper !== 0 || row.lower > 0 || products.some(([coefficient]) => coefficient <= 0)) {
      this.reading.place = row;
      throw unsettled(`the constraint ${quotedText(row.name)} is quadratic, and a knapsack's is linear`, row.name);
    }
    for (const [, i, j = i] of products)
      this.model.constraints.push({ ...row, terms: new Map([i, j].map((k) => [k, 1])), lower: -Infinity, upper: 1 });
  }

  private bound(): void {
    const { tokens } = this;
    const before = tokens.is("name")
      ? null
      : { side: tokens.number("a bound"), relation: tokens.expect("relation", "a bound") };
    const variable = this.model.variables[this.variable()];
    if (before) limit(variable, mirrored(before.relation), before.side);
    if (!before && /^free$/i.test(tokens.text)) {
      tokens.next();
      variable.lower = -Infinity;
    } else if (!before || tokens.is("relation"))
      limit(variable, tokens.expect("relation", "a bound"), tokens.number("a bound"));
  }

  private declare(kind: "binary" | "integer"): void {
    const i = this.variable();
    if (this.model.variables[i].kind !== "binary") this.model.variables[i].kind = kind;
    this.declared.add(i);
  }
}

function limit(range: { lower: number; upper: number }, relation: string, side: number): void {
  if (!relation.includes("<")) range.lower = side;
  if (!relation.includes(">")) range.upper = side;
}

function mirrored(relation: string): string {
  return relation.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));
}

function term(coefficient: number, variables: string): string {
  return ` ${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variables}\n`;
}

export const lp: TextFormat = {
  name: "lp",
  read: (scanner, reading) => new LpReader(scanner, reading).read(),
  *write({ instance, capacities }, name) {
    yield `\\ ${titleOf(name)}: item i is the variable xi, from 0\nMaximize\n profit:\n`;
    for (const [i, profit] of instance.profits.entries()) yield term(profit, `x${i}`);
    if (instance.pairCount > 0) {
      yield " + [\n";
      yield* pairTexts(instance, (i, j, profit) => term(2 * profit, `x${i} * x${j}`));
      yield " ] / 2\n";
    }
    yield "Subject To\n capacity:\n";
    for (const [i, weight] of givenWeights(instance).entries()) yield term(weight, `x${i}`);
    yield ` <= ${capacities[0]}\n`;
    for (const { name, items, relation, side } of ruleRows(instance))
      yield ` ${name}: ${items.map((i) => `x${i}`).join(items.length > 2 ? "\n + " : " + ")} ${relation} ${side}\n`;
    yield "Binaries\n";
    for (let i = 0; i < instance.n; i++) yield ` x${i}\n`;
    yield "End\n";
  },
};
