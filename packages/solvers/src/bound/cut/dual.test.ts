import fc from "fast-check";
import { expect, test } from "vitest";
import { bruteForce } from "../../exact/cases.fixture.ts";
import { Meter } from "../meter.ts";
import { allSets, anyProblem, problems, real, whole } from "../problems.fixture.ts";
import { boundAtPrice, certifiedLoads } from "./certificate.ts";
import { solveDual } from "./dual.ts";
import { plainModel } from "./model.ts";
import { firstSplit } from "./split.ts";

/** By duality: the best mixture of two sets whose mean weight fits. */
function lagrangianDual(instance, capacity) {
  const sets = allSets(instance, capacity);
  const heavy = sets.filter(({ weight }) => weight > capacity);
  let best = 0;
  for (const a of sets.filter(({ weight }) => weight <= capacity)) {
    best = Math.max(best, a.value);
    for (const b of heavy) {
      best = Math.max(best, a.value + ((b.value - a.value) * (capacity - a.weight)) / (b.weight - a.weight));
    }
  }
  return best;
}

test("without negative pairs it is the Lagrangian dual, and its multiplier attains it", () => {
  const property = fc.property(problems(whole(0, 3), whole(0, 100), real(0, 100)), ({ instance, capacity }) => {
    const { bound, multiplier, converged } = solveDual(plainModel(instance, capacity), new Meter());
    // Decimal weights that all happen to be whole numbers round the capacity down.
    const usable = plainModel(instance, capacity).capacity / instance.weightScale;
    const dual = lagrangianDual(instance, usable);
    expect(converged).toBe(true);
    expect(bound).toBeCloseTo(dual, 6);
    const priced = ({ value, weight }) => value + multiplier * instance.weightScale * (usable - weight);
    expect(Math.max(...allSets(instance, usable).map(priced))).toBeCloseTo(dual, 6);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("it stays valid wherever a limit on work or memory stops it", () => {
  let stopped = 0;
  const limits = [whole(0, 200), fc.constantFrom(0, 1e6)];
  const property = fc.property(anyProblem, ...limits, ({ instance, capacity }, work, bytes) => {
    const dual = solveDual(plainModel(instance, capacity), new Meter(undefined, work), bytes);
    expect(dual.bound).toBeGreaterThanOrEqual(bruteForce(instance, capacity) * (1 - 1e-14));
    if (!dual.converged) stopped++;
  });
  fc.assert(property, { numRuns: 500 });
  expect(stopped).toBeGreaterThan(100);
});

test("a corrupted flow or price gives a bound that holds, or none", () => {
  const junk = fc.array(fc.double(), { minLength: 8, maxLength: 8 });
  const property = fc.property(anyProblem, junk, ({ instance, capacity }, numbers) => {
    const model = plainModel(instance, capacity);
    const { scale, network } = firstSplit(model, new Meter());
    network.shares.set(network.shares.map((share, arc) => (arc % 3 ? share / 2 : numbers[arc % 7])));
    const bound = boundAtPrice(model, certifiedLoads(model, scale, network, new Meter()), numbers[7] % scale) / scale;
    expect(bound).toBeGreaterThanOrEqual(bruteForce(instance, capacity) * (1 - 1e-14));
  });
  fc.assert(property, { numRuns: 300 });
});
