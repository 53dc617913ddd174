import { buildInstance, checkSolution, generateInstance, uniformSource, withRules } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, requestFor } from "../../../../test/support/searches.ts";
import { algorithms } from "../algorithms.ts";
import { runGreedy } from "../greedy/greedy.ts";
import { runHybrid } from "../hybrid/run.ts";
import { ruledProblems, solutionsOf } from "./problems.fixture.ts";

const keepers = [...algorithms.values()].filter(({ keepsRules }) => keepsRules);

test.each(keepers)("$name breaks no rule, and never denies a solution that exists", (algorithm) => {
  const property = fc.property(ruledProblems(10), fc.nat(), (problem, seed) => {
    const result = algorithm.search(
      requestFor(problem, { maxIterations: 8 }, { seed }),
      algorithm.parameters.parse({}),
    );
    if (result.noSolution === "none-exists") expect(solutionsOf(problem)).toEqual([]);
    if (result.noSolution) expect(result).toMatchObject({ items: [], value: -Infinity, trace: [], optimal: false });
    else expect(checkSolution(problem.instance, problem.capacity, result.items).value).toBeCloseTo(result.value, 3);
  });
  fc.assert(property, { numRuns: 500 });
});

test("hybrid's default budget finds the optimum of small problems with rules", () => {
  const property = fc.property(ruledProblems(10), fc.nat(), (problem, seed) => {
    const target = Math.max(...solutionsOf(problem).map(({ value }) => value)) - 1e-6;
    fc.pre(target > -Infinity);
    expect(runHybrid(requestFor(problem, { maxIterations: 120, target }, { seed })).value).toBeGreaterThanOrEqual(
      target,
    );
  });
  fc.assert(property, { numRuns: 500 });
});

test("with more items than a walk holds, every result keeps the rules and is worth its value", () => {
  const property = fc.property(ruledProblems(70), fc.nat(), (problem, seed) => {
    const { noSolution, items, value } = runHybrid(requestFor(problem, { maxIterations: 25 }, { seed }));
    fc.pre(!noSolution);
    expect(checkSolution(problem.instance, problem.capacity, items).value).toBe(value);
  });
  fc.assert(property, { numRuns: 60 });
});

/** Conflicts at random, except among every `spacing`-th item. */
function conflictsAround(n, spacing, share) {
  const random = uniformSource("conflicts");
  const all = [...Array(n).keys()];
  return all.flatMap((i) =>
    all.filter((j) => j < i && (i % spacing || j % spacing) && random() < share).map((j) => [j, i]),
  );
}

test("it finds the one set that tight rules allow, though its items are the worst", () => {
  const profits = Array.from({ length: 200 }, (_, item) => (item % 10 ? 50 : -1));
  const plain = buildInstance({ weights: Array(200).fill(3), profits });
  const instance = withRules(plain, { minItems: 20, conflicts: conflictsAround(200, 10, 0.5) });
  expect(runHybrid(requestFor({ instance, capacity: 60 }, { maxIterations: 50, target: -20 })).value).toBe(-20);
});

test("a solution that was not found is not said not to exist", () => {
  const ring = [0, 1, 2, 3, 4].map((item) => [item, (item + 1) % 5]);
  const plain = buildInstance({ weights: Array(5).fill(1), profits: Array(5).fill(1) });
  const problem = { instance: withRules(plain, { minItems: 3, conflicts: ring }), capacity: 5 };
  expect(runHybrid(requestFor(problem, { maxIterations: 5 }))).toMatchObject({
    noSolution: "not-found",
    iterations: 5,
  });
  expect(runGreedy(requestFor(problem))).toMatchObject({ noSolution: "not-found", stoppedBy: "finished" });
});

test("with rules, a timed run replays by its iterations, greedy ignores the seed, and progress is told", () => {
  const plain = generateInstance({ items: 300, density: 50, seed: 1 });
  const rules = { minItems: 40, maxItems: 40, include: [7], conflicts: conflictsAround(300, 7, 0.12) };
  const problem = { instance: withRules(plain.instance, rules), capacity: 1000 };
  const told = [];
  const timed = runHybrid(requestFor(problem, { seconds: 0.1 }, { onProgress: ({ value }) => told.push(value) }));
  expect(told).toEqual(timed.trace.map((step) => step[2]));
  expect(outcomeOf(runHybrid(requestFor(problem, { maxIterations: timed.iterations })))).toEqual(outcomeOf(timed));
  const [first, second] = [1, 2].map((seed) => runGreedy(requestFor(problem, {}, { seed })));
  expect([first.items.length, second.items]).toEqual([40, first.items]);
});
