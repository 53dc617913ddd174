import { evaluate, generateInstance } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { constructSwarm, problems, range, request, shares } from "./kernel.fixture.ts";
import { layOut } from "./layout.ts";
import { bafsaParameters } from "./parameters.ts";
import { runBafsa } from "./run.ts";

test("no bound rejects a feasible point at its own value, nor a point that contains it", () => {
  fc.assert(
    fc.property(problems(fc.integer({ min: 1, max: 9 })), ({ instance, capacity, randomItems }) => {
      const { steps, setTrial } = constructSwarm(instance, capacity, [[]]);
      for (const mask of range(0, 2 ** instance.n)) {
        const items = range(0, instance.n).filter((item) => (mask >> item) & 1);
        const { value, weight } = evaluate(instance, items);
        if (weight > capacity) continue;
        const rejections = [
          steps.fallsShort(setTrial(0, items), value),
          steps.subsetsFallShort(setTrial(0, items), value),
          steps.subsetsFallShort(setTrial(0, [...items, ...randomItems(0.5)]), value),
        ];
        expect(rejections.join(), `items ${items}`).toBe("0,0,0");
      }
    }),
    { numRuns: 500 },
  );
});

test("a run is the same with pruning turned off", () => {
  fc.assert(
    fc.property(problems(), fc.boolean(), ({ instance, capacity, seed }, fill) => {
      const run = () => {
        const parameters = bafsaParameters.parse({ population: 20, fill });
        const { trace, items, evaluations } = runBafsa(
          request(instance, capacity, { seed, maxIterations: 60 }),
          parameters,
        );
        return { items, evaluations, trace: trace.map(([evaluation, , value]) => [evaluation, value]) };
      };
      const pruned = run();
      layOut(instance, capacity, 20).kernel.exports.setRoundingMargin(Number.POSITIVE_INFINITY);
      expect(run()).toEqual(pruned);
    }),
    { numRuns: 150 },
  );
});

test("beside a good fish nearly every random point is pruned, and the fish's own point is not", () => {
  const { instance } = generateInstance({ items: 100, density: 25, seed: 1 });
  const good = runBafsa(request(instance, 1200, { maxIterations: 200 }), bafsaParameters.parse({}));
  const { steps, setTrial } = constructSwarm(instance, 1200, [good.items]);
  expect(shares(1000, () => [steps.subsetsFallShort(steps.propose(0), good.value)])[1]).toBeGreaterThan(0.95);
  expect(steps.challenge(0, setTrial(0, good.items))).toBe(good.value);
});
