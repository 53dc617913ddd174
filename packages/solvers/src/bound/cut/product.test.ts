import { evaluate, generateInstance } from "@bafsa/qkp";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundOf } from "../ladder.ts";
import { Meter } from "../meter.ts";
import { allSets, anyProblem, problems, real, whole } from "../problems.fixture.ts";
import { detourProduct } from "./detours.ts";
import { solveDual } from "./dual.ts";
import { guessOptimum } from "./guess.ts";
import { forEachModelPair, plainModel } from "./model.ts";
import { addProduct, directProduct } from "./product.ts";

function valueIn(model, items) {
  let value = items.reduce((sum, i) => sum + model.profits[i], model.constant);
  forEachModelPair(model, new Meter(), (i, j, profit) => {
    if (items.includes(i) && items.includes(j)) value += profit;
  });
  return value;
}

describe.each([directProduct, detourProduct])("%o", (makeProduct) => {
  function build({ instance, capacity }, multiplier) {
    const meter = new Meter();
    const model = plainModel(instance, capacity);
    const guess = guessOptimum(model, meter);
    const sum = addProduct(model, makeProduct(model, guess, meter), multiplier, guess, meter);
    const product = (items) =>
      items.length * items.reduce((capacityLeft, i) => capacityLeft - model.weights[i], model.capacity);
    return { guess, excess: (items) => valueIn(sum, items) - multiplier * product(items) - valueIn(model, items) };
  }

  test("adds at least the true product to every set", () => {
    const property = fc.property(anyProblem, real(0, 20), (problem, multiplier) => {
      const { excess } = build(problem, multiplier);
      const sets = allSets(problem.instance, problem.capacity);
      expect(Math.min(...sets.map(({ items }) => excess(items)))).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, { numRuns: 500 });
  });

  test("adds no more than that to the guess", () => {
    const property = fc.property(problems(whole(0, 100)), real(0, 20), (problem, multiplier) => {
      const { guess, excess } = build(problem, multiplier);
      expect(excess(guess.order.slice(0, guess.size))).toBeCloseTo(0, 6);
    });
    fc.assert(property, { numRuns: 500 });
  });
});

test.each([25, 100])("at density %i the product closes over half the gap to a simple solution", (density) => {
  const { instance } = generateInstance({ items: 1000, density, seed: 2 });
  const capacity = 3000;
  const { order, size } = guessOptimum(plainModel(instance, capacity), new Meter());
  const { value } = evaluate(instance, order.slice(0, size));
  const gap = boundOf(instance, capacity).value - value;
  expect(gap).toBeGreaterThanOrEqual(0);
  expect(gap).toBeLessThan((solveDual(plainModel(instance, capacity), new Meter()).bound - value) / 2);
});
