import { brokenRule, evaluate } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ruledProblems, solutionsOf } from "../../../solvers/src/rules/problems.fixture.ts";
import { explainSolution } from "./explain.ts";

test("contributions add up to the value, and each best move is the best feasible one", () => {
  const property = fc.property(ruledProblems(8), fc.nat(), (problem, pick) => {
    const { instance, capacity } = problem;
    const solutions = solutionsOf(problem);
    fc.pre(instance.integral && solutions.length > 0);
    const { items, value } = solutions[pick % solutions.length];
    const explanation = explainSolution(instance, capacity, items);
    expect(explanation.items.reduce((sum, { contribution }) => sum + contribution, 0)).toBe(value);
    for (const { items: pair, profit } of explanation.pairs)
      expect(profit).toBe(evaluate(instance, pair).value - instance.profits[pair[0]] - instance.profits[pair[1]]);
    expect(explanation.missed.length).toBe(instance.n - items.length - (instance.rules?.exclude.length ?? 0));
    for (const { item, gain, bestMove } of explanation.missed) {
      expect(gain).toBe(evaluate(instance, [...items, item]).value - value);
      const changes = [null, ...items]
        .map((leaving) => [...items.filter((each) => each !== leaving), item])
        .filter((moved) => evaluate(instance, moved).weight <= capacity && !brokenRule(instance, moved))
        .map((moved) => evaluate(instance, moved).value - value);
      expect(bestMove?.change ?? -Infinity).toBe(Math.max(...changes));
    }
  });
  fc.assert(property, { numRuns: 300 });
});
