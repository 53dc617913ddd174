import { checkSolution, generateInstance } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, requestFor } from "../../../../test/support/searches.ts";
import { bruteForce, slack, smallCases } from "./cases.fixture.ts";
import { exact, MAX_TREE_ITEMS } from "./exact.ts";

const branching = generateInstance({ items: 100, density: 50, seed: 2 });

function run(problem, stop = {}, cancelled = () => false) {
  const result = exact.search(requestFor(problem, stop, { cancelled }), {});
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
  const cut = proved.iterations - proved.evaluations;
  let previous = Number.POSITIVE_INFINITY;
  for (const maxIterations of [1, cut - 1, cut, cut + 1, cut + 3, proved.iterations - 1]) {
    const result = run(branching, { maxIterations });
    expect(result).toMatchObject({ optimal: false, stoppedBy: "iterations", iterations: maxIterations });
    expect(result.upperBound).toBeGreaterThanOrEqual(proved.value);
    expect(result.upperBound).toBeLessThanOrEqual(previous);
    previous = result.upperBound;
  }
});

test("a run cancelled at any poll replays by its iteration count", () => {
  let total = 0;
  run(branching, {}, () => ++total < 0);
  for (const share of [0.05, 0.3, 0.6, 0.9]) {
    let polls = 0;
    const stopped = run(branching, {}, () => ++polls > share * total);
    expect(stopped.stoppedBy).toBe("cancelled");
    expect(outcomeOf(run(branching, { maxIterations: stopped.iterations }))).toEqual(outcomeOf(stopped));
  }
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
