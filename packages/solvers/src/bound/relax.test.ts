import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildInstance, evaluate, generateInstance, readInstanceFile } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dataDir, hasData } from "../../../../test/support/shared.ts";
import { solveDual } from "./dual.ts";
import { Meter } from "./meter.ts";
import { plainModel } from "./model.ts";
import { relax, upperBound } from "./relax.ts";

const whole = (min, max) => fc.integer({ min, max });
const real = (min, max) => fc.double({ min, max, noNaN: true });

function problems(...pairKinds) {
  return fc
    .tuple(whole(1, 9), fc.constantFrom(...pairKinds), fc.constantFrom(1, 100), whole(1, 4))
    .chain(([n, pair, scale, fill]) => {
      const each = (value, length = n) => fc.array(value, { minLength: length, maxLength: length });
      const entry = fc.oneof({ arbitrary: pair, weight: fill }, { arbitrary: fc.constant(0), weight: 4 - fill });
      const weights = each(whole(0, 12).map((weight) => weight / scale));
      const capacity = whole(0, 8 * n).map((units) => units / scale);
      return fc.tuple(weights, each(whole(-60, 60)), each(entry, n * n), capacity);
    })
    .map(([weights, profits, matrix, capacity]) => {
      const n = weights.length;
      const pairs = matrix.map((p, at) => [Math.floor(at / n), at % n, p]).filter(([i, j]) => i < j);
      return { instance: buildInstance({ weights, profits, pairs }), capacity };
    });
}

const anyProblem = problems(whole(0, 100), whole(-50, 100), whole(-(2 ** 45), 2 ** 45), real(-100, 100));

/** Every set of the items that fit on their own. */
function allSets(instance, capacity) {
  const items = [...instance.weights.keys()].filter((i) => evaluate(instance, [i]).weight <= capacity);
  const subset = (mask) => items.filter((_, bit) => (mask >> bit) & 1);
  return Array.from({ length: 2 ** items.length }, (_, mask) => evaluate(instance, subset(mask)));
}

function optimum(instance, capacity) {
  return Math.max(...allSets(instance, capacity).map(({ value, weight }) => (weight <= capacity ? value : 0)));
}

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

test("no solution exceeds the bound, whatever the signs and sizes of the profits", () => {
  const property = fc.property(anyProblem, ({ instance, capacity }) => {
    const bound = upperBound(instance, capacity);
    expect(bound).toBeGreaterThanOrEqual(optimum(instance, capacity));
    expect(bound).toBeLessThanOrEqual(relax(instance, capacity).bound);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("without negative pairs it is the Lagrangian dual, and both sets attain it", () => {
  const property = fc.property(problems(whole(0, 3), whole(0, 100), real(0, 100)), ({ instance, capacity }) => {
    const { bound, multiplier, inner, outer, converged } = relax(instance, capacity);
    // Decimal weights that all happen to be whole numbers round the capacity down.
    const usable = plainModel(instance, capacity).capacity / instance.weightScale;
    const dual = lagrangianDual(instance, usable);
    expect(converged).toBe(true);
    expect(bound).toBeCloseTo(instance.integral ? Math.floor(dual + 1e-9) : dual, 6);
    expect(outer).toEqual(expect.arrayContaining(inner));
    expect(evaluate(instance, inner).weight).toBeLessThanOrEqual(capacity);
    expect(evaluate(instance, outer).weight > capacity).toBe(outer.length > inner.length);
    for (const { value, weight } of [evaluate(instance, inner), evaluate(instance, outer)]) {
      expect(value + multiplier * instance.weightScale * (usable - weight)).toBeCloseTo(dual, 6);
    }
  });
  fc.assert(property, { numRuns: 1000 });
});

test("it stays valid wherever a limit on work or memory stops it", () => {
  let stopped = 0;
  const limits = [whole(0, 200), fc.constantFrom(0, 1e6)];
  const property = fc.property(anyProblem, ...limits, ({ instance, capacity }, work, bytes) => {
    const dual = solveDual(plainModel(instance, capacity), new Meter(undefined, work), bytes);
    expect(dual.bound).toBeGreaterThanOrEqual(optimum(instance, capacity) * (1 - 1e-14));
    expect(evaluate(instance, dual.inner).weight).toBeLessThanOrEqual(capacity);
    if (!dual.converged) stopped++;
  });
  fc.assert(property, { numRuns: 500 });
  expect(stopped).toBeGreaterThan(100);
});

test.each([1, 2, 3])("there is no bound when poll %i cancels", (last) => {
  const { instance, capacity } = generateInstance({ items: 1200, density: 100, seed: 1 });
  let polls = 0;
  expect(upperBound(instance, capacity, () => ++polls === last)).toBeNull();
  expect(polls).toBe(last);
});

test.runIf(hasData("the bounds of the published cases"))(
  "no bound is below a published value",
  async () => {
    const rows = readFileSync(join(dataDir, "cases.tsv"), "utf8").trim().split("\n").slice(1);
    expect(rows).toHaveLength(242);
    let loaded = {};
    for (const [, file, capacity, known] of rows.map((row) => row.split("\t"))) {
      if (loaded.file !== file) loaded = { file, ...(await readInstanceFile(join(dataDir, file))) };
      const rounding = loaded.instance.integral ? 0 : 0.05;
      const bound = upperBound(loaded.instance, Number(capacity));
      expect(bound, `${file} at ${capacity}`).toBeGreaterThanOrEqual(Number(known) - rounding);
    }
  },
  180_000,
);
