import { buildInstance, profitMagnitude, withRules } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ruledProblems, solutionsOf } from "./problems.fixture.ts";
import { originalItems, reduce } from "./reduce.ts";

test("a reduction has just the solutions of the original, at the same values", () => {
  const property = fc.property(ruledProblems(9), (problem) => {
    const wanted = new Map(solutionsOf(problem).map(({ items, value }) => [items.join(), value]));
    const reduced = reduce(problem.instance, problem.capacity);
    if ("clash" in reduced) return void expect(wanted.size).toBe(0);
    const found = reduced.instance ? solutionsOf(reduced) : [{ items: [], value: 0 }];
    expect(found.length).toBe(wanted.size);
    for (const { items, value } of found) {
      const error = Math.abs(wanted.get(originalItems(reduced, items).join()) - value - reduced.constant);
      expect(error).toBeLessThanOrEqual(problem.instance.integral ? 0 : 1e-12 * profitMagnitude(problem.instance));
    }
    expect(reduced.instance?.rules ?? { include: [], exclude: [] }).toMatchObject({ include: [], exclude: [] });
    if (!problem.instance.rules?.conflicts.length) expect(found.length).toBeGreaterThan(0);
  });
  fc.assert(property, { numRuns: 1500 });
});

const four = buildInstance({ weights: [0.1, 0.2, 0.3, 0.4], profits: [1, 1, 1, 1] });

// biome-ignore format: one case a line
test.each([
  [{ minItems: 5 }, 1, "at least 5 items are required, and there are only 4"],
  [{ minItems: 3, maxItems: 2 }, 1, "the least number of items, 3, is above the most, 2"],
  [{ include: [1], exclude: [1] }, 1, '"b" is both included and excluded'],
  [{ include: [0, 2], conflicts: [[2, 0]] }, 1, '"a" and "c" are both included, and conflict'],
  [{ include: [0, 2], maxItems: 1 }, 1, 'the included items ("a", "c") are more than the most allowed, 1'],
  [{ include: [0, 1] }, 0.29, 'the included items ("a", "b") weigh 0.3, more than the capacity 0.29'],
  [{ minItems: 3, include: [0], exclude: [1], conflicts: [[0, 3]] }, 1, 'only 2 can be chosen: the others ("b", "d")'],
  [{ minItems: 3, conflicts: [[0, 1], [2, 3]] }, 1, "the conflicts allow at most 2 together"],
  [{ minItems: 3 }, 0.5, "any 3 weigh at least 0.6, more than the capacity 0.5"],
  [{ minItems: 2, conflicts: [[0, 1]] }, 0.3, "any 2 that the other rules allow weigh at least 0.4"],
])("a clash is named: %j", (rules, capacity, message) => {
  expect(reduce(withRules(four, rules), capacity).clash(["a", "b", "c", "d"])).toContain(message);
});
