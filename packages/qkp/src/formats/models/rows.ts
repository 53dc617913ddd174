// What a linear constraint on binary variables says, where rules can say the same.
import type { Instance } from "../../instance/instance.ts";
import type { Rules } from "../../instance/rules.ts";
import { conflictsWithin, MAX_GROUP } from "../rule-list.ts";

/** lower <= the sum of the terms <= upper. A side that does not bind is infinite. */
export interface Constraint {
  name: string;
  line: number;
  /** Each variable's coefficient. */
  terms: Map<number, number>;
  lower: number;
  upper: number;
}

/** So that 0.3 / 0.1 counts as 3. */
const SLACK = 1e-9;

/** Equal coefficients: a limit on how many of these items are chosen. */
function countRules(
  items: number[],
  coefficient: number,
  { lower, upper }: Constraint,
  n: number,
): Partial<Rules> | null {
  const [low, high] = [lower / coefficient, upper / coefficient].sort((a, b) => a - b);
  const [least, most] = [Math.max(0, Math.ceil(low - SLACK)), Math.min(items.length, Math.floor(high + SLACK))];
  if (most < 0 || least === Infinity) return null;
  if (items.length === n && n > 2) return { minItems: least, maxItems: most };
  if (least === items.length && most === least) return { include: items };
  if (least === 0 && most === 0) return { exclude: items };
  if (least === 0 && most === 1 && items.length <= MAX_GROUP) return { conflicts: conflictsWithin(items) };
  return items.length === n ? { minItems: least, maxItems: most } : null;
}

/** The rules that say just what a constraint on these n items says, or null if there are none. */
export function rulesOfConstraint(constraint: Constraint, n: number): Partial<Rules> | null {
  const terms = [...constraint.terms].filter(([, coefficient]) => coefficient !== 0);
  const sumOf = (sign: number): number => terms.reduce((sum, [, value]) => sum + (sign * value > 0 ? value : 0), 0);
  if (constraint.lower <= sumOf(-1) && sumOf(1) <= constraint.upper) return {};
  if (terms.length === 0 || terms.some(([, coefficient]) => coefficient !== terms[0][1])) return null;
  const items = terms.map(([item]) => item);
  return countRules(items, terms[0][1], constraint, n);
}

/** A sum of items, with one side. */
export interface RuleRow {
  name: string;
  items: readonly number[];
  relation: "<=" | ">=";
  side: number;
}

/** An instance's rules as constraints. */
export function ruleRows({ n, rules }: Instance): RuleRow[] {
  if (!rules) return [];
  const { minItems, maxItems, include, exclude, conflicts } = rules;
  const all = Array.from({ length: n }, (_, item) => item);
  const row = (name: string, items: readonly number[], relation: RuleRow["relation"], side: number): RuleRow => ({
    name,
    items,
    relation,
    side,
  });
  return [
    ...(minItems > 0 ? [row("min_items", all, ">=", minItems)] : []),
    ...(maxItems < n ? [row("max_items", all, "<=", maxItems)] : []),
    ...include.map((item) => row(`include_${item}`, [item], ">=", 1)),
    ...exclude.map((item) => row(`exclude_${item}`, [item], "<=", 0)),
    ...conflicts.map((pair) => row(`conflict_${pair.join("_")}`, pair, "<=", 1)),
  ];
}
