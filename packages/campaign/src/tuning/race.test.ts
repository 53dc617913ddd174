import { uniformSource } from "@bafsa/qkp";
import { algorithms } from "@bafsa/solvers";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { FINAL_STAGE, parameterEffects, Race, rangeEnds, Space } from "./index.ts";
import { tuneSchema } from "./spec.ts";

const schema = z
  .strictObject({
    x: z.number().default(0.9),
    rate: z.number().default(1),
    kind: z.string().default("a"),
    idle: z.int().default(1),
  })
  .refine(({ x, idle }) => !(x > 0.95 && idle > 5));
const table = new Map([...algorithms, ["planted", { name: "planted", parameters: schema }]]);
const PARAMETERS = {
  x: { min: 0, max: 1 },
  kind: ["a", "b", "c"],
  rate: { min: 0.001, max: 10, log: true, when: { kind: "b" } },
  idle: { min: 1, max: 9, integer: true },
};
const SCALES = [1, 10, 1e3, 1e6, 1e9, 5];

/** Runs a race on made-up results. `loss` gives a run's gap, or throws. */
function raced({ budget = 400, seed = 1, parameters = PARAMETERS, metric = "value", scales = SCALES }, loss) {
  const settings = tuneSchema.parse({ algorithm: "planted", budget, parameters, metric, rounds: 12 });
  const space = new Space(settings, table);
  const race = new Race({ space, instances: scales.map((value) => ({ target: { value } })) }, settings, seed);
  let made = 0;
  const resultOf = ({ number, instances, runs }, { parameters }) => {
    made += instances.length * runs;
    const outcomes = instances.flatMap((instance) =>
      Array.from({ length: runs }, (_, run) => {
        const gap = loss(parameters, uniformSource(`${seed} ${number} ${instance} ${run} ${parameters.x}`)());
        return {
          instance,
          value: scales[instance] * (1 - gap),
          success: gap < 0.05,
          seconds: 1,
          evaluations: 1e4 * gap,
        };
      }),
    );
    return outcomes.some(({ value }) => Number.isNaN(value))
      ? { runs: [], failure: "boom" }
      : { runs: outcomes, failure: null };
  };
  const run = (step) =>
    race.record(
      step,
      step.candidates.map((each) => resultOf(step.stage, each)),
    );
  for (let round = 0; round < race.rounds; round++) race.round(round).forEach(run);
  run(race.final());
  const winner = race.winner();
  return { race, made, winner, effects: () => parameterEffects(space, race.standings, winner) };
}

const planted = ({ x, kind, rate }, noise) =>
  (0.002 + 0.2 * (x - 0.3) ** 2 + (kind === "b" ? 0.004 * Math.log10(rate / 0.05) ** 2 : 0.03)) * (0.5 + noise);

test.each(["value", "evaluations"])("by %s it finds a planted best, and says which parameters matter", (metric) => {
  const { winner, effects, race } = raced({ metric }, planted);
  expect(winner.parameters.kind).toBe("b");
  expect(planted(winner.parameters, 0.5)).toBeLessThan(0.003);
  expect(
    effects()
      .filter(({ matters }) => matters)
      .map(({ name }) => name),
  ).toEqual(["x", "kind", "rate"]);
  for (const { settings, parameters } of race.candidates) {
    expect("rate" in settings).toBe(settings.kind === "b");
    expect(parameters.x > 0.95 && parameters.idle > 5).toBe(false);
  }
});

test("it finds a gain that only the very end of a range gives, against the slope", () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const { winner } = raced(
      { seed, budget: 200 },
      ({ x }, noise) => (x === 0 ? 0.01 : 0.1 - 0.05 * x) * (0.5 + noise),
    );
    expect(winner.parameters.x).toBe(0);
  }
});

test("the finalists are not near copies of one another", () => {
  const { race } = raced({ parameters: { x: PARAMETERS.x } }, planted);
  const finalists = race.candidates.slice(1).filter(({ samples }) => samples.has(FINAL_STAGE));
  const values = finalists.map(({ parameters }) => parameters.x).sort();
  expect(values).toHaveLength(4);
  for (const at of [1, 2, 3]) expect(values[at] - values[at - 1]).toBeGreaterThan(0.03);
});

test("the defaults win when the only parameter does nothing", () => {
  for (const seed of [1, 2, 3]) {
    const { winner, effects } = raced({ seed, budget: 200, parameters: { idle: PARAMETERS.idle } }, planted);
    expect([winner.candidate, effects()[0].matters]).toEqual([0, false]);
  }
});

test("candidates that fail lose, even the defaults", () => {
  const { winner, race } = raced({ budget: 300 }, (parameters, noise) =>
    parameters.x > 0.25 ? Number.NaN : planted(parameters, noise),
  );
  expect(race.candidates[0].failure).toBe("boom");
  expect(winner.parameters.x).toBeLessThanOrEqual(0.25);
});

test("no budget is exceeded, no candidate is tried twice, and the defaults reach the final", () => {
  const sizes = [fc.integer({ min: 40, max: 160 }), fc.integer({ min: 1, max: 40 }), fc.nat()];
  const property = fc.property(...sizes, (budget, count, seed) => {
    const { made, race } = raced({ budget, seed, scales: Array(count).fill(100) }, planted);
    expect(made).toBeLessThanOrEqual(budget);
    expect(made).toBeGreaterThan(0.8 * budget);
    expect(new Set(race.candidates.map(({ parameters }) => JSON.stringify(parameters))).size).toBe(
      race.candidates.length,
    );
    expect(race.candidates[0].samples.size).toBeGreaterThan(1);
  });
  fc.assert(property, { numRuns: 8 });
});

test("every value lies in its range, and maps back to itself", () => {
  const ends = [fc.double({ min: 1e-9, max: 1e9, noNaN: true }), fc.double({ min: 1.001, max: 1e6, noNaN: true })];
  const property = fc.property(
    ...ends,
    fc.boolean(),
    fc.boolean(),
    fc.double({ min: 0, max: 1, noNaN: true }),
    (low, ratio, log, integer, position) => {
      const [min, max] = integer ? [Math.ceil(low), Math.ceil(low * ratio) + 1] : [low, low * ratio];
      const settings = tuneSchema.parse({
        algorithm: "planted",
        budget: 99,
        parameters: { rate: { min, max, log, integer } },
      });
      const [{ valueAt, positionOf }] = new Space(settings, table).dimensions;
      const value = valueAt(position);
      expect(value >= min && value <= max && (!integer || Number.isInteger(value))).toBe(true);
      if (!integer) expect(Math.abs(positionOf(value) - position)).toBeLessThan(0.002);
    },
  );
  fc.assert(property);
});

test.each([
  [{ delta: { min: 1, max: 0 } }, "swap them"],
  [{ delta: { min: 0, max: 2 } }, /cannot be 2 .*change the range/],
  [{ delta: { min: 0, max: 1, log: true } }, "needs a min above 0"],
  [{ population: { min: 10, max: 200 } }, 'add "integer: true"'],
  [{ detla: { min: 0, max: 1 } }, /no such parameter; .*delta/],
  [{ fill: [true, "no"] }, "take it off the list"],
  [{ fill: true }, "nothing is left to tune"],
  [{ delta: { min: 0, max: 1, when: { fill: true } }, fill: [true, false] }, "list it first"],
  [{ fill: [true], delta: { min: 0, max: 1, when: { fill: false } } }, "never takes the value false"],
  [{ fill: [true, false], delta: [0, 1], theta: [0, 1] }, "raise it to 35 or more"],
])("%j is refused with its remedy", (parameters, remedy) => {
  expect(() => new Space(tuneSchema.parse({ budget: 30, parameters }), table)).toThrow(remedy);
});

test.each([
  [{ population: 200, delta: 0.5 }, [["population", "max", 200]]],
  [
    { population: 10, delta: 0.205 },
    [
      ["population", "min", 10],
      ["delta", "min", 0.2],
    ],
  ],
  [{ population: 150, delta: 0.3 }, []],
  // No delta is above 1, and a parameter whose condition fails has no value.
  [{ delta: 1 }, []],
])("a winner with %j lies at the range ends %j", (settings, ends) => {
  const parameters = { population: { min: 10, max: 200, integer: true, log: true }, delta: { min: 0.2, max: 1 } };
  const space = new Space(tuneSchema.parse({ budget: 99, parameters }), table);
  expect(rangeEnds(space, { settings }).map(({ name, end, limit }) => [name, end, limit])).toEqual(ends);
});
