import fc from "fast-check";
import { expect, test } from "vitest";
import { Model, Observations, usualShape } from "./model.ts";

const share = fc.integer({ min: 0, max: 20 }).map((step) => step / 20);
const observation = fc.record({
  positions: fc.tuple(share, fc.constantFrom(0.25, 0.75)),
  stage: fc.nat(2),
  runs: fc.integer({ min: 1, max: 9 }),
  cost: share,
});
const observations = fc
  .array(observation, { minLength: 2, maxLength: 15 })
  .map((list) => list.map((each, candidate) => ({ ...each, candidate })));
const modelOf = (list) => new Model(new Observations(list, [false, true]), usualShape(2));

test("the order of the observations does not matter, even where a stage has samples of unequal size", () => {
  const property = fc.property(observations, (list) => {
    const [forward, backward] = [list, list.toReversed()].map(modelOf);
    expect(backward.logProbability).toBeCloseTo(forward.logProbability, 8);
    const [one, other] = [forward, backward].map((model) => model.difference(list[0], list[1]));
    expect(other).toEqual({ mean: expect.closeTo(one.mean, 8), deviation: expect.closeTo(one.deviation, 6) });
  });
  fc.assert(property);
});

test("the quick costs differ as the full estimate says, whichever base was asked for before", () => {
  const property = fc.property(observations, share, (list, position) => {
    const [model, place] = [modelOf(list), { positions: [position, 0.25] }];
    for (const base of list)
      expect(model.difference(place, base).mean).toBeCloseTo(model.cost(place) - model.cost(base), 8);
  });
  fc.assert(property);
});
