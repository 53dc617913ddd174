import { buildInstance } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { constructSwarm, linearInstance, range, shares } from "./kernel.fixture.ts";

// Every state has 100 items and small points, so a random point is told from a crossover by its size.
const DRAWS = 6000;
const withProfits = (first) => linearInstance(range(0, 100).map((item) => first[item] ?? 0));

/** For fish 0: the share of its trial points that are random, and the share that are crossovers with each item. */
function trialShares(instance, swarm, settings, capacity = 100) {
  const { steps, itemsAt } = constructSwarm(instance, capacity, swarm, { delta: 0.1, ...settings });
  return shares(DRAWS, () => {
    const items = itemsAt(steps.propose(0));
    return items.length > 15 ? ["random"] : items;
  });
}

function expectShares(found, expected) {
  expect(Object.keys(found).sort()).toEqual(Object.keys(expected).sort());
  for (const key of Object.keys(expected)) expect(Math.abs(found[key] - expected[key]), key).toBeLessThan(0.03);
}

test("with an empty visual, the trial point is n fair bits", () => {
  const { steps, itemsAt } = constructSwarm(withProfits([0, 9]), 100, [[], range(0, 11)], { delta: 0.1 });
  const found = shares(DRAWS, () => itemsAt(steps.propose(0)));
  expectShares(found, Object.fromEntries(range(0, 100).map((item) => [item, 0.5])));
});

test("chasing crosses uniformly with the best fish of the visual, not of the swarm", () => {
  const swarm = [[0, 70], [1], [2, 70, 99], [3], range(0, 40)];
  expectShares(trialShares(withProfits([1, 2, 9, 3]), swarm), { 0: 0.5, 2: 0.5, 70: 1, 99: 0.5 });
});

test("chasing comes before swarming", () => {
  const swarm = [[0], [1, 2, 4], [2, 3], [1, 3]];
  expectShares(trialShares(withProfits([1, 3, 3, 3, 1]), swarm), { 0: 0.5, 1: 0.5, 2: 0.5, 4: 0.5 });
});

const aroundCentre = [[0], [1, 2], [2, 3], [1, 3]];

test("swarming crosses with a better centre when the best fish of the visual is only equal", () => {
  expectShares(trialShares(withProfits([6, 3, 3, 3]), aroundCentre), { 0: 0.5, 1: 0.5, 2: 0.5, 3: 0.5 });
});

test("a centre that is only equal is not followed", () => {
  expectShares(trialShares(withProfits([9, 3, 3, 3]), aroundCentre), { random: 1 });
});

test("the centre is decoded before it is judged", () => {
  expectShares(trialShares(withProfits([6, 3, 3, 3]), aroundCentre, {}, 2), { random: 1 });
});

test("swarming crosses with the decoded centre", () => {
  const weights = range(0, 100).map((item) => (item === 4 ? 50 : 1));
  const instance = buildInstance({ weights, profits: withProfits([6, 3, 3, 3]).profits, pairs: [] });
  const swarm = [[0], [1, 2, 4], [2, 3, 4], [1, 3, 4]];
  expectShares(trialShares(instance, swarm, {}, 10), { 0: 0.5, 1: 0.5, 2: 0.5, 3: 0.5 });
});

test("in a crowded visual, searching crosses with one uniformly drawn fish only if it is strictly better", () => {
  const swarm = [[0], [1], [2], [3], [4], range(0, 40)];
  const found = trialShares(withProfits([5, 9, 7, 5, 1]), swarm, { theta: 0.5 });
  expectShares(found, { random: 0.5, 0: 0.25, 1: 0.125, 2: 0.125 });
});

test("a crowded fish does not swarm", () => {
  expectShares(trialShares(withProfits([6, 3, 3, 3]), aroundCentre, { theta: 0.5 }), { random: 1 });
});

test("a visual is crowded only above theta times the population", () => {
  const swarm = (seen) => [[0], [1], ...range(1, 99).map((fish) => (fish < seen ? [] : range(20, 60)))];
  expectShares(trialShares(withProfits([1, 2]), swarm(29), { theta: 0.29 }), { 0: 0.5, 1: 0.5 });
  expect(trialShares(withProfits([1, 2]), swarm(30), { theta: 0.29 }).random).toBeCloseTo(29 / 30, 1);
});
