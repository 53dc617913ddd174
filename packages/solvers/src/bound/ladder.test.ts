import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { buildInstance, generateInstance, readInstanceFile } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dataPath, hasData } from "../../../../test/support/public-data.ts";
import { requestFor } from "../../../../test/support/searches.ts";
import { bruteForce, smallCases } from "../exact/cases.fixture.ts";
import { exact } from "../exact/exact.ts";
import { ruledProblems, solutionsOf } from "../rules/problems.fixture.ts";
import { boundOf } from "./ladder.ts";
import { Meter } from "./meter.ts";
import { anyProblem } from "./problems.fixture.ts";
import { boundRounding, denseRungs, sparseRungs } from "./rungs.ts";

function rungsOf({ instance, capacity }, denseOnes = 4) {
  const rungs = [...sparseRungs(instance, capacity, new Meter())];
  const last = rungs.length + denseOnes;
  for (const rung of denseRungs(instance, capacity, new Meter())) if (rungs.push(rung) >= last) break;
  return rungs;
}

test("no solution exceeds any rung, whatever the signs and scales of profits and weights", () => {
  const finite = new Map();
  const property = fc.property(fc.oneof(smallCases, anyProblem), (problem) => {
    const optimum = bruteForce(problem.instance, problem.capacity);
    for (const { value, method } of rungsOf(problem)) {
      expect(boundRounding(problem.instance)(value), method).toBeGreaterThanOrEqual(optimum);
      if (value < Infinity) finite.set(method, (finite.get(method) ?? 0) + 1);
    }
  });
  fc.assert(property, { numRuns: 400 });
  for (const method of ["counting", "minimum-cut", "spectral", "semidefinite"])
    expect(finite.get(method)).toBeGreaterThan(100);
});

test("the bound holds under every mix of rules, and is missing only if there is no solution", () => {
  const property = fc.property(ruledProblems(9), (problem) => {
    const best = Math.max(...solutionsOf(problem).map(({ value }) => value));
    expect(boundOf(problem.instance, problem.capacity)?.value ?? -Infinity).toBeGreaterThanOrEqual(best);
  });
  fc.assert(property, { numRuns: 300 });
});

test("counting bounds a graph by its largest clique that fits", () => {
  const pairs = [];
  for (let i = 0; i < 40; i++) for (let j = 0; j < i; j++) if (i < 6 || (i + j) % 3 > 0) pairs.push([i, j, 1]);
  const instance = buildInstance({ weights: Array(40).fill(1), profits: Array(40).fill(0), pairs });
  expect(boundOf(instance, 6)).toEqual({ value: 15, method: "counting" });
});

test("each rung is lower than the last on profits of both signs, and the top is near the optimum", () => {
  const problem = generateInstance({ family: "signed", items: 40, density: 100, seed: 1 });
  const optimum = exact.search(requestFor(problem, {}), { gap: 0 }).value;
  const values = rungsOf(problem).map(({ value }) => value);
  const [cut, spectral, plain, withCuts] = values.slice(-5);
  expect(spectral).toBeLessThan(cut);
  expect(plain).toBeLessThan(spectral);
  expect(withCuts).toBeLessThan(plain);
  expect(values.at(-1)).toBeLessThan(1.05 * optimum);
});

test("extra time lowers a bound that is left alone without it", () => {
  const { instance, capacity } = generateInstance({ family: "signed", items: 610, density: 5, seed: 1 });
  const plain = boundOf(instance, capacity);
  expect(plain.method).toBe("minimum-cut");
  const lower = boundOf(instance, capacity, { seconds: 600, enough: 0.9 * plain.value });
  expect(lower.method).toMatch(/spectral|semidefinite/);
  expect(lower.value).toBeLessThanOrEqual(0.9 * plain.value);
  expect(boundOf(instance, capacity, { seconds: 600, hurried: () => true })).toEqual(plain);
});

test.each([
  { items: 700, density: 25, seed: 2 },
  { items: 700, density: 100, seed: 2 },
  { family: "signed", items: 200, density: 100, seed: 2 },
])("there is no bound, early or late as the cancellation comes: %j", (settings) => {
  const { instance, capacity } = generateInstance(settings);
  let all = 0;
  expect(boundOf(instance, capacity, { cancelled: () => ++all < 0 })).not.toBeNull();
  for (const last of [1, all >> 2, all >> 1, all]) {
    let polls = 0;
    expect(boundOf(instance, capacity, { cancelled: () => ++polls === last })).toBeNull();
    expect(polls).toBe(last);
  }
});

test.runIf(hasData("cases.tsv", "the bounds of the published cases"))(
  "no bound is below a published value",
  async () => {
    const rows = readFileSync(dataPath("cases.tsv"), "utf8").trim().split("\n").slice(1);
    expect(rows).toHaveLength(242);
    const kinds = new Set();
    let loaded = {};
    for (const [, file, capacity, known] of rows.map((row) => row.split("\t"))) {
      // Further capacities, and further large files of one size, take most of the time. They are left to `npm run soak`.
      if (loaded.file === file && !process.env.BAFSA_SOAK) continue;
      if (loaded.file !== file) loaded = { file, ...(await readInstanceFile(dataPath(file))) };
      const kind = `${dirname(file)} ${loaded.instance.n}`;
      if (loaded.instance.n >= 1000 && kinds.has(kind) && !process.env.BAFSA_SOAK) continue;
      kinds.add(kind);
      const rounding = loaded.instance.integral ? 0 : 0.05;
      const bound = boundOf(loaded.instance, Number(capacity)).value;
      expect(bound, `${file} at ${capacity}`).toBeGreaterThanOrEqual(Number(known) - rounding);
    }
  },
  600_000,
);
