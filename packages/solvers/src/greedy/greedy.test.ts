import { buildInstance, checkSolution, evaluate } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { requestFor } from "../../../../test/support/searches.ts";
import { problems } from "../hybrid/problems.fixture.ts";
import { runGreedy } from "./greedy.ts";

test("it drops the lowest gain per weight first, then fills the capacity left", () => {
  const instance = buildInstance({ weights: [4, 4, 5, 1], profits: [1, 1, 15, 1], pairs: [[0, 1, 20]] });
  const result = runGreedy(requestFor({ instance, capacity: 9 }));
  expect(result).toMatchObject({ items: [0, 1, 3], value: 23, iterations: 1, evaluations: 1, stoppedBy: "finished" });
});

test("its solution fits, ignores the seed, and gains from no further item", () => {
  const property = fc.property(problems(30), fc.nat(), (problem, seed) => {
    const { instance, capacity } = problem;
    const { items, value } = runGreedy(requestFor(problem));
    expect(checkSolution(instance, capacity, items).value).toBe(value);
    expect(value).toBeGreaterThan(-1e-6);
    expect(runGreedy(requestFor(problem, {}, { seed })).items).toEqual(items);
    for (let item = 0; item < instance.n; item++) {
      const larger = evaluate(instance, [...new Set([...items, item])]);
      if (larger.weight <= capacity) expect(larger.value).toBeLessThanOrEqual(value + 1e-6);
    }
  });
  fc.assert(property, { numRuns: 300 });
});
