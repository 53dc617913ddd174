import { buildInstance, evaluate } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { constructSwarm, problems, range } from "./kernel.fixture.ts";

test("a point's value is exactly the plain evaluator's, from scratch and from a parent", () => {
  fc.assert(
    fc.property(problems(), ({ instance, totalWeight, randomItems }) => {
      const parent = randomItems(0.7);
      const { steps, setTrial, values } = constructSwarm(instance, totalWeight, [parent]);
      const near = [0, 0.03, 0.2].map((share) => {
        const flips = new Set(randomItems(share));
        return range(0, instance.n).filter((item) => parent.includes(item) !== flips.has(item));
      });
      for (const items of [...near, ...[0, 0.1, 0.5, 1].map(randomItems)]) {
        const { value } = evaluate(instance, items);
        expect(steps.evaluateFrom(steps.pointOf(0), values[0], setTrial(0, items))).toBe(value);
        expect(steps.decodeAndEvaluate(setTrial(0, items))).toBe(value);
      }
    }),
    { numRuns: 400 },
  );
});

test("16-bit profits sum exactly past 2^32", () => {
  const all = range(0, 600);
  const pairs = all.flatMap((i) => range(i + 1, 600).map((j) => [i, j, 32767]));
  const instance = buildInstance({ weights: all.map(() => 1), profits: all.map(() => 1), pairs });
  const { steps, setTrial, values } = constructSwarm(instance, 600, [range(0, 400)]);
  expect(steps.decodeAndEvaluate(setTrial(0, all))).toBe(5_888_230_500);
  expect(steps.evaluateFrom(steps.pointOf(0), values[0], setTrial(0, all))).toBe(5_888_230_500);
});
