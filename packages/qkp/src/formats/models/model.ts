import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import { PairSums } from "../pair-sums.ts";
import { type Reading, unsettled } from "../reading.ts";
import { RuleList } from "../rule-list.ts";
import { quotedText } from "../text/scanner.ts";
import { checkEquality, checkedCapacity, type Problem } from "../text-format.ts";
import { type Constraint, rulesOfConstraint } from "./rows.ts";

export interface Variable {
  name: string;
  /** Where it first comes up. */
  line: number;
  kind: "binary" | "integer" | "continuous";
  lower: number;
  upper: number;
}

const KEPT = "bafsa keeps one capacity, a least and a most number of items, fixed items and conflicts";

function isItem({ kind, lower, upper }: Variable): boolean {
  return kind === "binary" || (kind === "integer" && lower > -1 && upper < 2);
}

/** A quadratic program as LP and QPLIB files state it. Terms add up. */
export class Model {
  sign: 1 | -1 = 1;
  constant = 0;
  readonly variables: Variable[] = [];
  constraints: Constraint[] = [];
  private readonly linear = new Map<number, number>();
  private readonly squares = new Map<number, number>();
  private readonly products = new PairSums();
  private readonly rules = new RuleList();
  /** Each variable's item, if it is one. */
  private readonly items = new Map<number, number>();

  constructor(private readonly reading: Reading) {}

  /** A term of the objective: linear without `j`. */
  addTerm(coefficient: number, i: number, j?: number): void {
    const sums = j === undefined ? this.linear : this.squares;
    if (j === undefined || i === j) sums.set(i, (sums.get(i) ?? 0) + coefficient);
    else this.products.add(i, j, coefficient);
  }

  /** `order` has the variables in the order that the items are to have. */
  build(order: Iterable<number>): Problem & { names: string[] } {
    const { reading, sign, variables, items } = this;
    for (const i of order) if (isItem(variables[i])) items.set(i, items.size);
    this.constraints = this.constraints.filter(({ name }) => !reading.ignores("constraint", name));
    this.settleOtherVariables();
    const builder = new InstanceBuilder(items.size);
    const constant = this.setProfits(builder);
    const capacity = this.setWeights(builder);
    for (const [i, item] of items) {
      if (variables[i].lower > 0) this.rules.add({ include: [item] });
      if (variables[i].upper < 1) this.rules.add({ exclude: [item] });
      if (variables[i].lower > 1 || variables[i].upper < 0) this.refuse(i, "has bounds that allow neither 0 nor 1");
    }
    if (sign < 0) reading.note("it minimises, so the profits are its coefficients negated");
    return {
      instance: this.rules.applyTo(builder.build()),
      capacities: [capacity],
      objective: sign < 0 || constant !== 0 ? { sign, constant } : undefined,
      names: [...items.keys()].map((i) => variables[i].name),
    };
  }

  private refuse(i: number, fault: string): never {
    this.reading.place = this.variables[i];
    throw new InputError(`the variable ${quotedText(this.variables[i].name)} ${fault}`);
  }

  /**
   * A variable that is no item must be a constant, fixed by its bounds (Gurobi) or by an equation of its own (Pyomo),
   * or the slack that Gurobi adds to a constraint with two sides.
   */
  private settleOtherVariables(): void {
    const { variables, items } = this;
    if (items.size === variables.length) return;
    const uses = new Uint32Array(variables.length);
    for (const { terms, lower, upper } of this.constraints) {
      for (const [i, coefficient] of terms) {
        uses[i]++;
        const value = lower / coefficient;
        const fixes = terms.size === 1 && lower === upper && value >= variables[i].lower && value <= variables[i].upper;
        if (fixes && !items.has(i)) Object.assign(variables[i], { lower: value, upper: value });
      }
    }
    const inObjective = new Set([...this.linear, ...this.squares].flatMap(([i, value]) => (value === 0 ? [] : [i])));
    this.products.visitAll((i, j) => inObjective.add(i).add(j));
    for (const [i, { name, kind, lower, upper }] of variables.entries()) {
      if (items.has(i) || lower === upper) continue;
      const isSlack = kind === "continuous" && uses[i] === 1 && name.startsWith("Rg");
      if (inObjective.has(i) || (uses[i] > 0 && !isSlack)) this.refuse(i, "is not declared binary");
      if (uses[i] === 0)
        this.reading.note(`the variable ${quotedText(name)} is in no constraint and has no profit, and is not used`);
    }
  }

  /** Returns the objective's constant. */
  private setProfits(builder: InstanceBuilder): number {
    const { sign, items, variables } = this;
    const profits = new Float64Array(builder.n);
    let { constant } = this;
    const add = (i: number, coefficient: number): void => {
      const item = items.get(i);
      if (item !== undefined) profits[item] += sign * coefficient;
      else if (coefficient !== 0) constant += coefficient * variables[i].lower;
    };
    for (const [i, coefficient] of this.linear) add(i, coefficient);
    // A binary variable is its own square.
    for (const [i, coefficient] of this.squares) add(i, items.has(i) ? coefficient : coefficient * variables[i].lower);
    this.products.visitAll((i, j, coefficient) => {
      const [first, second] = [items.get(i), items.get(j)];
      if (first === undefined) add(j, coefficient * variables[i].lower);
      else if (second === undefined) add(i, coefficient * variables[j].lower);
      else builder.addPair(first, second, sign * coefficient);
    });
    for (const [item, profit] of profits.entries()) builder.setProfit(item, profit);
    return constant;
  }

  /** The constraint in terms of items, with any other variable moved to its sides. */
  private onItems(constraint: Constraint): Constraint {
    const moved = { ...constraint, terms: new Map<number, number>() };
    for (const [i, coefficient] of constraint.terms) {
      const item = this.items.get(i);
      if (item !== undefined) moved.terms.set(item, coefficient);
      else if (coefficient !== 0) {
        const ends = [this.variables[i].lower * coefficient, this.variables[i].upper * coefficient];
        moved.lower -= Math.max(...ends);
        moved.upper -= Math.min(...ends);
      }
    }
    return moved;
  }

  /** Takes one constraint for the capacity, which it returns, and the others for rules. */
  private setWeights(builder: InstanceBuilder): number {
    const { n } = builder;
    const rows = this.constraints
      .map((constraint) => this.onItems(constraint))
      .map((row) => ({ ...row, rules: rulesOfConstraint(row, n) }));
    const others = rows.filter(({ rules }) => !rules).sort((a, b) => b.terms.size - a.terms.size);
    const limits = rows.filter((row) => isLimit(row) && (row.terms.size === n || rows.length === 1));
    const budget = others.find(isLimit) ?? others[0] ?? limits[0];
    for (const row of rows) {
      if (row === budget) continue;
      this.reading.place = row;
      if (!row.rules) {
        const kind =
          isLimit(row) && row.terms.size > 2
            ? `a second capacity beside ${quotedText(budget.name)}`
            : "of a kind that is not supported";
        throw unsettled(`the constraint ${quotedText(row.name)} is ${kind} (${KEPT})`, row.name);
      }
      if (row.terms.size > 0 && Object.keys(row.rules).length === 0)
        this.reading.note(`the constraint ${quotedText(row.name)} holds for every choice of items, and is not used`);
      this.rules.add(row.rules);
    }
    if (budget) return this.setBudget(builder, budget, budget.rules?.minItems);
    this.reading.note("no constraint is a capacity, so each item weighs 1 and all of them fit");
    for (let item = 0; item < n; item++) builder.setWeight(item, 1);
    return n;
  }

  /** `minItems` is what its lower side says, if it counts the items. */
  private setBudget(
    builder: InstanceBuilder,
    { name, line, terms, lower, upper }: Constraint,
    minItems?: number,
  ): number {
    const { reading } = this;
    reading.place = { line };
    const what = `the constraint ${quotedText(name)}`;
    const sign = upper === Infinity && lower > -Infinity ? -1 : 1;
    if (minItems && !(lower === upper && reading.use("atMost"))) this.rules.add({ minItems });
    else if (lower === upper) checkEquality(what, reading);
    else if (sign > 0 && (upper === Infinity || lower > 0))
      throw unsettled(`${what} must be "at most", not from ${lower} to ${upper}`, name);
    for (const [item, coefficient] of terms) {
      if (sign * coefficient >= 0) builder.setWeight(item, sign * coefficient);
      else if (sign < 0) throw unsettled(`${what} is "at least", not "at most"`, name);
      else
        throw unsettled(
          `the weight of ${quotedText(this.variables[[...this.items.keys()][item]].name)} is negative in ${what}`,
          name,
        );
    }
    return checkedCapacity(sign > 0 ? upper : -lower);
  }
}

/** Whether it keeps a sum of weights from being too large. */
function isLimit({ terms, lower, upper }: Constraint): boolean {
  const sign = upper === Infinity ? -1 : 1;
  return (
    Number.isFinite(sign > 0 ? upper : lower) && [...terms.values()].every((coefficient) => sign * coefficient >= 0)
  );
}
