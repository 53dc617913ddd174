import { checkSolution, generateInstance, withRules } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { outcomeOf, requestFor } from "../../../../test/support/searches.ts";
import { hybrid } from "../hybrid/hybrid.ts";
import { HybridRun } from "../hybrid/run.ts";
import { ruledProblems, solutionsOf } from "../rules/problems.fixture.ts";
import { bruteForce, slack, smallCases } from "./cases.fixture.ts";
import { exact } from "./exact.ts";
import { MAX_TREE_ITEMS } from "./proof.ts";

const branching = generateInstance({ items: 100, density: 50, seed: 2 });
const signed = generateInstance({ family: "signed", items: 45, density: 100, seed: 1 });

function run(problem, stop = {}, cancelled = () => false, gap = 0) {
  const result = exact.search(requestFor(problem, stop, { cancelled }), { gap });
  expect(checkSolution(problem.instance, problem.capacity, result.items).value).toBe(result.value);
  expect(result.trace[0][0]).toBe(1);
  expect(result.trace.at(-1)[2]).toBe(result.value);
  return result;
}

test("it proves what brute force finds", () => {
  const property = fc.property(smallCases, ({ instance, capacity }) => {
    const optimum = bruteForce(instance, capacity);
    const result = run({ instance, capacity });
    expect(result).toMatchObject({ optimal: true, stoppedBy: "proof", upperBound: result.value });
    expect(Math.abs(result.value - optimum)).toBeLessThanOrEqual(slack(instance, optimum));
  });
  fc.assert(property, { numRuns: 300 });
});

test("at an iteration limit it claims no proof, and its bound holds and never rises", () => {
  const proved = run(branching);
  expect(proved.evaluations).toBeGreaterThan(5);
  let previous = Number.POSITIVE_INFINITY;
  for (const maxIterations of [1, 9, 11, 12, 13, 15, 18, proved.iterations - 1]) {
    const result = run(branching, { maxIterations });
    expect(result).toMatchObject({ optimal: false, stoppedBy: "iterations", iterations: maxIterations });
    expect(result.upperBound).toBeGreaterThanOrEqual(proved.value);
    expect(result.upperBound).toBeLessThanOrEqual(previous);
    previous = result.upperBound;
  }
});

test.each([
  ["linear", branching],
  ["semidefinite", signed],
])("a run cancelled at any poll of a %s proof replays by its iteration count", (_, problem) => {
  let total = 0;
  run(problem, {}, () => ++total < 0);
  for (const share of [0.1, 0.3, 0.6, 0.9]) {
    let polls = 0;
    const stopped = run(problem, {}, () => ++polls > share * total);
    expect(stopped.stoppedBy).toBe("cancelled");
    expect(outcomeOf(run(problem, { maxIterations: stopped.iterations }))).toEqual(outcomeOf(stopped));
  }
});

test("under every mix of rules it gives the optimum, or says truly that there is none", () => {
  const property = fc.property(ruledProblems(11), (problem) => {
    const best = Math.max(...solutionsOf(problem).map(({ value }) => value));
    const result = exact.search(requestFor(problem, {}), { gap: 0 });
    if (best === -Infinity) return void expect(result).toMatchObject({ noSolution: "none-exists", stoppedBy: "proof" });
    expect(result).toMatchObject({ optimal: true, upperBound: result.value });
    expect(checkSolution(problem.instance, problem.capacity, result.items).value).toBe(result.value);
    expect(best - result.value).toBeLessThanOrEqual(slack(problem.instance, Math.abs(best)));
  });
  fc.assert(property, { numRuns: 1000 });
});

test("it proves that conflicts leave too few items, where no quick argument shows it", () => {
  // Ten pentagons in a chain: each has room for two items, and a cover by pairs allows three.
  const { instance } = generateInstance({ items: 50, density: 50, seed: 1 });
  const sides = Array.from({ length: 50 }, (_, item) => [item, item - (item % 5) + ((item + 1) % 5)]);
  const links = Array.from({ length: 9 }, (_, ring) => [5 * ring, 5 * ring + 7]);
  const ask = (minItems) => ({
    instance: withRules(instance, { conflicts: [...sides, ...links], minItems }),
    capacity: 5000,
  });
  const none = exact.search(requestFor(ask(21), {}), { gap: 0 });
  expect(none).toMatchObject({ noSolution: "none-exists", stoppedBy: "proof", upperBound: null });
  expect(none.iterations).toBeGreaterThan(0);
  expect(run(ask(20), { maxIterations: 200 }).items).toHaveLength(20);
});

test("it tells of a bound that falls and a value that rises, until they meet", () => {
  const told = [];
  const { value } = exact.search(requestFor(signed, {}, { onProgress: (progress) => told.push(progress) }), { gap: 0 });
  const [values, bounds] = [told.map((each) => each.value), told.map((each) => each.upperBound)];
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  expect(new Set(bounds).size).toBeGreaterThan(4);
  expect([values.at(-1), bounds.at(-1)]).toEqual([value, value]);
});

test("it stops at the gap that is asked for, which holds", () => {
  const property = fc.property(smallCases, fc.constantFrom(0.1, 5, 50), (problem, gap) => {
    const optimum = bruteForce(problem.instance, problem.capacity);
    const { value, upperBound, optimal, stoppedBy } = run(problem, {}, undefined, gap);
    expect(stoppedBy).toBe(optimal ? "proof" : "gap");
    expect(upperBound).toBeGreaterThanOrEqual(optimum - slack(problem.instance, optimum));
    expect(upperBound - value).toBeLessThanOrEqual((gap / 100) * upperBound);
  });
  fc.assert(property, { numRuns: 300 });
  const early = run(signed, {}, undefined, 20);
  expect(early).toMatchObject({ stoppedBy: "gap", optimal: false });
  expect(early.iterations).toBeLessThan(run(signed).iterations);
});

test("hybrid goes on beside the proof, with the run's seed", () => {
  const problem = generateInstance({ family: "diversity", items: 300, density: 100, seed: 3 });
  const iterate = vi.spyOn(HybridRun.prototype, "iterate");
  const { value } = run(problem, { maxIterations: 200 });
  const maxIterations = iterate.mock.calls.length;
  iterate.mockRestore();
  expect(maxIterations).toBeGreaterThan(50);
  expect(maxIterations).toBeLessThan(197);
  expect(value).toBeGreaterThanOrEqual(hybrid.search(requestFor(problem, { maxIterations }), {}).value);
});

test("a run that its time limit ended replays by its iteration count", () => {
  const hard = generateInstance({ items: 800, density: 25, seed: 1 });
  const stopped = run(hard, { seconds: 0.2 });
  expect(stopped).toMatchObject({ stoppedBy: "time", optimal: false });
  expect(outcomeOf(run(hard, { maxIterations: stopped.iterations }))).toEqual(outcomeOf(stopped));
});

test("a target, or a cancellation before the start, ends it with a valid bound", () => {
  const { value } = run(branching);
  const reached = run(branching, { target: value });
  expect(reached).toMatchObject({ value, stoppedBy: "target", optimal: false });
  const cancelled = run(branching, {}, () => true);
  expect(cancelled).toMatchObject({ stoppedBy: "cancelled", optimal: false });
  for (const { upperBound } of [reached, cancelled]) expect(upperBound).toBeGreaterThanOrEqual(value);
});

test("an instance too large for the tree gets a solution and a close bound", () => {
  const result = run(generateInstance({ items: MAX_TREE_ITEMS + 1, density: 1, seed: 1 }));
  expect(result).toMatchObject({ stoppedBy: "finished", optimal: false });
  expect(result.upperBound).toBeGreaterThan(result.value);
  expect(result.upperBound).toBeLessThan(1.01 * result.value);
});
