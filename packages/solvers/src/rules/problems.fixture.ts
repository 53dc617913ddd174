import { brokenRule, evaluate, withRules } from "@bafsa/qkp";
import fc from "fast-check";
import { problems } from "../hybrid/problems.fixture.ts";

/** Problems with every mix of rules. Some have no solution. */
export function ruledProblems(maxItems) {
  return problems(maxItems).chain(({ instance, capacity }) => {
    const { n } = instance;
    const item = fc.nat(n - 1);
    const pairs = fc.array(fc.tuple(item, item), { maxLength: 2 * n, size: "max" });
    const rules = {
      minItems: fc.nat(Math.ceil(0.6 * n)),
      spare: fc.nat(3),
      include: fc.array(item, { maxLength: 2 }),
      exclude: fc.array(item, { maxLength: 2 }),
      conflicts: pairs.map((list) => list.filter(([i, j]) => i !== j)),
    };
    return fc.record(rules, { requiredKeys: [] }).map(({ spare, ...given }) => {
      const maxItems = spare === undefined ? n : (given.minItems ?? 1) + spare;
      return { instance: withRules(instance, { ...given, maxItems }), capacity };
    });
  });
}

/** Every solution that fits and keeps the rules, by enumeration. */
export function solutionsOf({ instance, capacity }) {
  const all = [...Array(instance.n).keys()];
  return Array.from({ length: 2 ** instance.n }, (_, set) => all.filter((item) => (set >> item) & 1))
    .map((items) => ({ items, ...evaluate(instance, items) }))
    .filter(({ items, weight }) => weight <= capacity && brokenRule(instance, items) === null);
}
