import { buildInstance, generateInstance } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { withoutTimes } from "../../../../test/support/searches.ts";
import { executeRun, resolveConfiguration } from "../index.ts";
import { withBound } from "./execute.ts";

function solve(profits, value, tolerance, parameters = {}) {
  const instance = buildInstance({ weights: profits.map(() => 1), profits, pairs: [] });
  const configuration = resolveConfiguration({ parameters, maxIterations: 5 });
  return executeRun({ configuration, instance, capacity: 9, seed: 1, target: { value, tolerance, standing: "given" } });
}

test.each([
  ["an equal value", [3, 4], 7, 0, {}, true],
  ["a lower value", [3, 4], 8, 0, {}, false],
  ["a value that rounds to the published one", [3, 4.06], 7.1, 0.05, {}, true],
  ["a value that does not", [3, 4.04], 7.1, 0.05, {}, false],
  ["a value within epsilon", [3, 4], 8, 0, { epsilon: 1 }, true],
  ["a sum short by rounding alone", [0.1, 0.7], 0.8, 0, { epsilon: 0 }, true],
  ["a large whole value short by one", [2 ** 50, 1], 2 ** 50 + 2, 0, {}, false],
])("success and stopping agree on %s", (_, profits, value, tolerance, parameters, success) => {
  expect(solve(profits, value, tolerance, parameters)).toMatchObject({
    success,
    stoppedBy: success ? "target" : "iterations",
  });
});

test("a time limit alone lifts the iteration limit, and the iteration count replays the run", () => {
  const request = { ...generateInstance({ items: 5, density: 100, seed: 1 }), seed: 3, target: null };
  const run = (limits) =>
    executeRun({ ...request, configuration: resolveConfiguration({ parameters: { population: 4 }, ...limits }) });
  expect(run({})).toMatchObject({ iterations: 1000, success: null });
  const timed = run({ timeLimit: "200ms" });
  expect(timed.stoppedBy).toBe("time");
  expect(withoutTimes(run({ maxIterations: timed.iterations }))).toEqual({
    ...withoutTimes(timed),
    stoppedBy: "iterations",
  });
});

test.each([
  [0.3, 1],
  [1, 0.3],
])("a bound is never below the value, though rounding put it there: own %d, the instance's %d", (own, planned) => {
  const value = 0.1 + 0.2;
  expect(withBound({ value, upperBound: own }, { upperBound: planned }).upperBound).toBe(value);
});
