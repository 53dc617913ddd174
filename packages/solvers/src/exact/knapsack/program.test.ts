import { buildInstance, checkSolution, scaledCapacity, uniformSource } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { requestFor } from "../../../../../test/support/searches.ts";
import { Meter } from "../../bound/meter.ts";
import { bruteForce, slack, smallCases } from "../cases.fixture.ts";
import { exact } from "../exact.ts";
import { Incumbent } from "../incumbent.ts";
import { solveByGroups } from "./program.ts";

/** The same items with only the pairs inside blocks of `size`. */
function inBlocks({ instance: { n, weights, weightScale, profits }, capacity }, size) {
  const pairs = [];
  for (let j = 0; j < n; j++) for (let i = j - (j % size); i < j; i++) pairs.push([i, j, profits[(i + j) % n]]);
  return {
    instance: buildInstance({ weights: weights.map((weight) => weight / weightScale), profits, pairs }),
    capacity,
  };
}

test("with no heuristic it finds the optimum, with one list of states or two, and every bound holds", () => {
  let proofs = 0;
  const limits = fc.constantFrom(2, 6, 1000);
  const property = fc.property(smallCases, fc.integer({ min: 1, max: 4 }), limits, (drawn, size, maxStates) => {
    const { instance, capacity } = inBlocks(drawn, size);
    const optimum = bruteForce(instance, capacity);
    const incumbent = new Incumbent(instance);
    let last = Infinity;
    for (const { value } of solveByGroups(
      instance,
      scaledCapacity(instance, capacity),
      incumbent,
      new Meter(),
      maxStates,
    )) {
      expect(Math.max(value, incumbent.value)).toBeGreaterThanOrEqual(optimum - slack(instance, optimum));
      last = value;
    }
    if (last > -Infinity) return;
    proofs++;
    expect(checkSolution(instance, capacity, incumbent.items).value).toBe(incumbent.value);
  });
  fc.assert(property, { numRuns: 2000 });
  expect(proofs).toBeGreaterThan(1500);
});

function textbookOptimum(weights, profits, capacity) {
  const best = new Float64Array(capacity + 1);
  for (const [item, weight] of weights.entries()) {
    for (let room = capacity; room >= weight; room--)
      best[room] = Math.max(best[room], best[room - weight] + profits[item]);
  }
  return best[capacity];
}

test.each([
  ["profits equal to even weights", 52, (weight) => 2 * weight, (weight) => weight],
  ["strongly correlated profits", 300, (weight) => weight, (weight) => weight + 100],
  [
    "unrelated profits, past the trees' size",
    2500,
    (weight) => 1 + (weight % 20),
    (_, draw) => Math.ceil(1000 * draw()),
  ],
])("a linear knapsack with %s is proved with no tree", (_, n, weightOf, profitOf) => {
  const draw = uniformSource("knapsack");
  const weights = Array.from({ length: n }, () => weightOf(Math.ceil(1000 * draw())));
  const profits = weights.map((weight) => profitOf(weight, draw));
  const capacity = (weights.reduce((sum, weight) => sum + weight) >> 1) | 1;
  const result = exact.search(requestFor({ instance: buildInstance({ weights, profits }), capacity }, {}), { gap: 0 });
  expect(result).toMatchObject({ optimal: true, evaluations: 1, value: textbookOptimum(weights, profits, capacity) });
});
