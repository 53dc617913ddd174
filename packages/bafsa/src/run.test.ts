import { checkSolution, generateInstance } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { outcomeOf } from "../../../test/support/searches.ts";
import { BAFSA_VERSION, bafsaParameters, defaultIterations, runBafsa } from "./index.ts";
import { linearInstance, problems, range, request } from "./kernel.fixture.ts";

const { instance } = generateInstance({ items: 100, density: 50, seed: 1 });
const run = (options, settings = {}, capacity = 900) =>
  runBafsa(request(instance, capacity, options), bafsaParameters.parse(settings));

// If this fails, seeds no longer replay: raise BAFSA_VERSION along with the figures.
test("seeds give the results of this algorithm version", () => {
  const results = [
    run({ seed: 0, maxIterations: 50 }),
    run({ seed: 2 ** 53 - 1, maxIterations: 300 }, {}, 200),
    run({ seed: 7, maxIterations: 20 }, { fill: true }),
    run({ seed: 7, maxIterations: 3 }, { fill: true }, 2000),
    run({ seed: 8, maxIterations: 90 }, { population: 30, delta: 0.4, theta: 1 }),
  ];
  const pins = results.map(({ value, evaluations, trace }) => `${value} at ${trace.at(-1)[0]} of ${evaluations}`);
  expect({ BAFSA_VERSION, pins }).toMatchInlineSnapshot(`
    {
      "BAFSA_VERSION": 1,
      "pins": [
        "36823 at 4868 of 5001",
        "7861 at 7365 of 30000",
        "34135 at 1813 of 2001",
        "84871 at 215 of 300",
        "36067 at 908 of 4299",
      ],
    }
  `);
});

test("any run returns a feasible point, its exact value and a rising trace from evaluation 1", () => {
  const settings = fc.record({
    population: fc.constantFrom(1, 2, 10, 64, 65),
    delta: fc.constantFrom(0, 0.3, 0.5, 1),
    theta: fc.constantFrom(0, 0.8, 1),
    fill: fc.boolean(),
  });
  fc.assert(
    fc.property(problems(), settings, ({ instance, capacity, seed }, chosen) => {
      const result = runBafsa(request(instance, capacity, { seed, maxIterations: 25 }), bafsaParameters.parse(chosen));
      const { trace } = result;
      expect(checkSolution(instance, capacity, result.items).value).toBe(result.value);
      expect(result).toMatchObject({ iterations: 25, stoppedBy: "iterations" });
      expect([trace[0][0], trace.at(-1)[2]]).toEqual([1, result.value]);
      expect(trace.slice(1).every(([at, , value], k) => at > trace[k][0] && value > trace[k][2])).toBe(true);
    }),
    { numRuns: 200 },
  );
});

test("evaluations are population x iterations, plus the centres", () => {
  const flat = request(linearInstance(range(0, 20).map(() => 0)), 10, { maxIterations: 5 });
  const evaluations = (theta) => runBafsa(flat, bafsaParameters.parse({ population: 10, delta: 1, theta })).evaluations;
  // No fish is better than another, so each one that is not crowded tries the centre.
  expect([evaluations(0.8), evaluations(0.9)]).toEqual([50, 90]);
  expect(run({ maxIterations: 1 })).toMatchObject({ iterations: 1, evaluations: 100 });
});

test("a run stops in the first iteration that comes within epsilon of the target", () => {
  const { value, trace } = run({ maxIterations: 30 }, { theta: 0 });
  const iterations = Math.ceil(trace.at(-1)[0] / 100);
  const aim = (target, epsilon) => run({ maxIterations: 30, target }, { theta: 0, epsilon });
  expect(aim(value, 0)).toMatchObject({ value, iterations, stoppedBy: "target" });
  expect(aim(value + 0.5, 0.5)).toMatchObject({ value, iterations, stoppedBy: "target" });
  expect(aim(value + 0.5, 0.4)).toMatchObject({ value, iterations: 30, stoppedBy: "iterations" });
  expect(aim(0, 0)).toMatchObject({ iterations: 1, stoppedBy: "target" });
});

test("a run that time ends, at whatever moment, is replayed by its iteration count", () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const timed = range(0, 80).map((seconds) => run({ seconds }));
  clock.mockRestore();
  expect(timed[0].iterations).toBe(1);
  expect(timed.at(-1).iterations).toBeGreaterThan(10);
  for (const result of timed) {
    expect(result.stoppedBy).toBe("time");
    expect(outcomeOf(run({ maxIterations: result.iterations }))).toEqual(outcomeOf(result));
  }
});

test("a huge run is cancelled inside an iteration, even the first", () => {
  const huge = generateInstance({ items: 100_000, density: 0.01, seed: 1 });
  const cancelAfter = (calls) => {
    let left = calls;
    const search = request(huge.instance, huge.capacity, { cancelled: () => left-- <= 0 });
    const result = runBafsa(search, bafsaParameters.parse({ population: 20 }));
    expect(checkSolution(huge.instance, huge.capacity, result.items).value).toBe(result.value);
    return result;
  };
  expect(cancelAfter(0)).toMatchObject({ stoppedBy: "cancelled", iterations: 0, evaluations: 1 });
  expect(cancelAfter(50)).toMatchObject({ stoppedBy: "cancelled", iterations: 1, evaluations: 20 });
});

test("nothing carries over from earlier runs", () => {
  const first = outcomeOf(run({ seed: 5, maxIterations: 40 }));
  run({ seed: 6, maxIterations: 9 }, { population: 300, fill: true, delta: 0.2 }, 100);
  run({ cancelled: () => true }, { population: 7 }, 2000);
  expect(outcomeOf(run({ seed: 5, maxIterations: 40 }))).toEqual(first);
});

test("a swarm too large for the kernel's memory is refused", () => {
  const { instance } = generateInstance({ items: 1_000_000, density: 0, seed: 1 });
  const parameters = { ...bafsaParameters.parse({}), population: 20_000 };
  expect(() => runBafsa(request(instance, 10), parameters)).toThrow(/needs 5.0 GB.*population of 20000/);
});

test("the defaults are the paper's, and unknown or impossible parameters are refused", () => {
  expect(bafsaParameters.parse({})).toEqual({ population: 100, delta: 0.5, theta: 0.8, epsilon: 1e-4, fill: false });
  expect([50, 51].map(defaultIterations)).toEqual([1000, 2000]);
  for (const bad of [{ popluation: 5 }, { population: 0 }, { delta: 1.5 }, { theta: -1 }, { epsilon: -1 }]) {
    expect(bafsaParameters.safeParse(bad).success).toBe(false);
  }
});
