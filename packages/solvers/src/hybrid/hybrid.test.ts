import { buildInstance, checkSolution, generateInstance } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, requestFor } from "../../../../test/support/searches.ts";
import { bruteForce } from "../exact/cases.fixture.ts";
import { runGreedy } from "../greedy/greedy.ts";
import { hybrid } from "./hybrid.ts";
import { problems } from "./problems.fixture.ts";
import { runHybrid } from "./run.ts";

const dense = generateInstance({ items: 300, density: 100, seed: 1 });
const sparse = generateInstance({ items: 1500, density: 0.5, seed: 1 });
const diverse = generateInstance({ family: "diversity", items: 300, seed: 1 });
const narrow = generateInstance({ family: "correlated", items: 200, seed: 1 });

test("the default budget finds the optimum of small instances", () => {
  const property = fc.property(problems(10), fc.nat(), (problem, seed) => {
    const target = bruteForce(problem.instance, problem.capacity) - 1e-6;
    const maxIterations = hybrid.defaultIterations(problem.instance);
    expect(runHybrid(requestFor(problem, { maxIterations, target }, { seed })).value).toBeGreaterThanOrEqual(target);
  });
  fc.assert(property, { numRuns: 400 });
});

test("a result fits, is worth its value, and ends a rising trace that starts from the greedy value", () => {
  const property = fc.property(problems(50), fc.nat(), (problem, seed) => {
    const { items, value, trace, evaluations } = runHybrid(requestFor(problem, { maxIterations: 40 }, { seed }));
    expect(checkSolution(problem.instance, problem.capacity, items).value).toBe(value);
    expect(trace[0][0]).toBe(1);
    expect(trace[0][2]).toBeCloseTo(runGreedy(requestFor(problem)).value, 6);
    expect(trace.at(-1)[2]).toBe(value);
    expect(trace.at(-1)[0]).toBeLessThanOrEqual(evaluations);
    for (let k = 1; k < trace.length; k++) expect(trace[k][2]).toBeGreaterThan(trace[k - 1][2]);
  });
  fc.assert(property);
});

test("it picks the best whole cliques, where every single flip loses", () => {
  const cliques = Array.from({ length: 120 }, (_, k) => ({ size: 4 + (k % 7), profit: 50 + ((k * 37) % 41) }));
  const capacity = 257;
  const pairs = [];
  const best = new Array(capacity + 1).fill(0);
  let n = 0;
  for (const { size, profit } of cliques) {
    const each = Math.round((profit * 10) / (size - 1));
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) pairs.push([n + i, n + j, each]);
    n += size;
    for (let capacityLeft = capacity; capacityLeft > 0; capacityLeft--) {
      for (let taken = 1; taken <= Math.min(size, capacityLeft); taken++) {
        best[capacityLeft] = Math.max(
          best[capacityLeft],
          best[capacityLeft - taken] + (each * taken * (taken - 1)) / 2,
        );
      }
    }
  }
  const instance = buildInstance({ weights: new Array(n).fill(1), profits: new Array(n).fill(0), pairs });
  const stop = { maxIterations: 500, target: best[capacity] };
  expect(runGreedy(requestFor({ instance, capacity })).value).toBeLessThan(best[capacity]);
  expect(runHybrid(requestFor({ instance, capacity }, stop)).value).toBe(best[capacity]);
});

test("it finds a planted clique, which the greedy solution misses", () => {
  const problem = generateInstance({ family: "clique", items: 400, density: 50, share: 4, seed: 1 });
  const target = (problem.capacity * (problem.capacity - 1)) / 2;
  expect(runGreedy(requestFor(problem)).value).toBeLessThan(target);
  expect(runHybrid(requestFor(problem, { maxIterations: 500, target })).value).toBe(target);
});

test.each([dense, sparse, diverse, narrow])("a run that time ended replays by its iterations (%#)", (problem) => {
  for (const seconds of [1e-9, 0.01, 0.05]) {
    const timed = runHybrid(requestFor(problem, { seconds }));
    expect(timed.stoppedBy).toBe("time");
    const replay = runHybrid(requestFor(problem, { maxIterations: timed.iterations }));
    expect(replay.stoppedBy).toBe("iterations");
    expect(outcomeOf(replay)).toEqual(outcomeOf(timed));
  }
});

test("a run cancelled at any poll keeps what its finished iterations found", () => {
  runGreedy(requestFor(sparse));
  for (let polls = 1; polls <= 50; polls += 5) {
    let left = polls;
    const stopped = runHybrid(requestFor(sparse, {}, { cancelled: () => --left <= 0 }));
    expect(stopped.stoppedBy).toBe("cancelled");
    expect(outcomeOf(runHybrid(requestFor(sparse, { maxIterations: stopped.iterations })))).toEqual(outcomeOf(stopped));
  }
});

test("a run cancelled before its first solution returns the empty one, and spoils nothing", () => {
  const problem = generateInstance({ items: 2500, density: 30, seed: 1 });
  const empty = { items: [], value: 0, iterations: 0, stoppedBy: "cancelled" };
  const cancelled = requestFor(problem, {}, { cancelled: () => true });
  expect(runHybrid(cancelled)).toMatchObject(empty);
  const first = runHybrid(requestFor(problem, { maxIterations: 3 }));
  expect(checkSolution(problem.instance, problem.capacity, first.items).value).toBe(first.value);
  expect(runHybrid(cancelled)).toMatchObject(empty);
  expect(outcomeOf(runHybrid(requestFor(problem, { maxIterations: 3 })))).toEqual(outcomeOf(first));
});

test("it stops at the iteration that reaches the target", () => {
  const { value, trace } = runHybrid(requestFor(sparse, { maxIterations: 30 }));
  const stopped = runHybrid(requestFor(sparse, { target: value }));
  expect(stopped).toMatchObject({ value, stoppedBy: "target", evaluations: trace.at(-1)[0] });
});

test("seeds keep their results until the version changes", () => {
  const results = [dense, sparse, diverse, narrow].flatMap((problem) =>
    [1, 2 ** 53 - 1].map((seed) => runHybrid(requestFor(problem, { maxIterations: 60 }, { seed }))),
  );
  expect([
    hybrid.version,
    ...results.map(({ value, evaluations }) => `${value} in ${evaluations}`),
  ]).toMatchInlineSnapshot(`
    [
      2,
      "1731814 in 17928",
      "1731814 in 19732",
      "204138 in 18360",
      "204138 in 22698",
      "3036 in 150080",
      "3036 in 157400",
      "139116 in 61431",
      "139116 in 51132",
    ]
  `);
});
