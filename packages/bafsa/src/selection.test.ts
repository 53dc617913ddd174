import { expect, test } from "vitest";
import { constructSwarm, linearInstance, range } from "./kernel.fixture.ts";

test("a trial point replaces its own fish when it is better or equal", () => {
  const instance = linearInstance(range(0, 100).map(() => 1));
  const { steps, setTrial, trialValues, values, itemsAt } = constructSwarm(instance, 100, [[0], [1], [2, 3]]);
  [[4, 99], [70], [6]].forEach((items, fish) => {
    setTrial(fish, items);
    trialValues[fish] = items.length;
  });
  steps.select();
  expect([0, 1, 2].map((fish) => itemsAt(steps.pointOf(fish)))).toEqual([[4, 99], [70], [2, 3]]);
  expect([...values]).toEqual([2, 1, 2]);
});

test("every trial point comes from the old swarm", () => {
  // Fish 1 chases fish 0 and takes some of the items from 40 on. Fish 2 sees only fish 1, which had none of them.
  const instance = linearInstance(range(0, 100).map(() => 1));
  const swarm = [range(0, 80), range(0, 40), []];
  const { steps, itemsAt } = constructSwarm(instance, 100, swarm, { delta: 0.4 });
  steps.iterate();
  expect(Math.max(...itemsAt(steps.pointOf(1)))).toBeGreaterThan(40);
  expect(itemsAt(steps.pointOf(2)).length).toBeGreaterThan(5);
  expect(Math.max(...itemsAt(steps.pointOf(2)))).toBeLessThan(40);
});
