import { generateInstance } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { constructSwarm, linearInstance, range, shares } from "./kernel.fixture.ts";

const instance = linearInstance(range(0, 100).map(() => 1));

test("the visual holds the other fish up to the radius, inclusive", () => {
  const { visualOf } = constructSwarm(instance, 100, [[], range(50, 79), range(50, 80), []], { delta: 0.29 });
  expect([0, 1, 2].map(visualOf)).toEqual([[1, 3], [0, 2, 3], [1]]);
});

test.each([0.1, 0.3, 0.5])("visuals stay right as the fish move, at delta %d", (delta) => {
  const swarm = range(0, 70).map((fish) => range(fish, fish + 30).filter((item) => (item * fish) % 7 < 3));
  const generated = generateInstance({ items: 100, density: 50, seed: 2 }).instance;
  const { steps, itemsAt, visualOf } = constructSwarm(generated, 1500, swarm, { delta });
  for (let iteration = 0; iteration < 60; iteration++) {
    steps.iterate();
    steps.updateVisuals();
    const points = swarm.map((_, fish) => itemsAt(steps.pointOf(fish)));
    const held = points.map((items) => Uint8Array.from(range(0, 100), (item) => Number(items.includes(item))));
    const distance = (a, b) => points[a].reduce((sum, item) => sum + 1 - 2 * held[b][item], points[b].length);
    for (const fish of swarm.keys()) {
      const expected = range(0, 70).filter((other) => other !== fish && distance(fish, other) <= delta * 100);
      expect(`${steps.visualSize(fish)}: ${visualOf(fish)}`).toBe(`${expected.length}: ${expected}`);
    }
  }
});

test("a fish that saw all the others loses sight of one when either moves away", () => {
  for (const mover of [0, 1, 2]) {
    const { steps, setTrial, trialValues, visualOf } = constructSwarm(instance, 100, [[], [], []], { delta: 0.1 });
    setTrial(mover, range(0, 11));
    trialValues[mover] = 11;
    steps.select();
    steps.updateVisuals();
    expect(visualOf(mover)).toEqual([]);
    expect(visualOf((mover + 1) % 3)).toEqual([(mover + 2) % 3]);
  }
});

test("the centre is the majority of the visual alone, with a coin of its own for each tie", () => {
  const seen = [
    [1, 2, 70, 99],
    [1, 2, 3, 70],
    [1, 70, 4, 99],
    [1, 5],
  ];
  const swarm = [[2, 3, 4], ...seen, range(2, 60)];
  const { steps, itemsAt } = constructSwarm(instance, 100, swarm, { delta: 0.1 });
  const found = shares(4000, () => [itemsAt(steps.centre(0)).join()]);
  expect(Object.keys(found).sort()).toEqual(["1,2,70", "1,2,70,99", "1,70", "1,70,99"]);
  for (const share of Object.values(found)) expect(share).toBeCloseTo(0.25, 1);
});

test("the centre counts the votes of more than 255 fish", () => {
  const swarm = [[], ...range(0, 599).map((fish) => (fish < 300 ? [8] : [9]))];
  const { steps, itemsAt } = constructSwarm(instance, 100, swarm);
  expect(itemsAt(steps.centre(0))).toEqual([8]);
});
