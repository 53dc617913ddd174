import { readdirSync } from "node:fs";
import {
  buildInstance,
  checkSolution,
  generateInstance,
  hashInstance,
  knownValue,
  readInstanceFile,
  scaledCapacity,
} from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dataPath, hasData } from "../../../../test/support/public-data.ts";
import { hybrid } from "../hybrid/hybrid.ts";
import { bruteForce, slack, smallCases } from "./cases.fixture.ts";
import { boundsAgainst, certify } from "./certificate.ts";
import { exact } from "./exact.ts";
import { arrange, rowStart } from "./problem.ts";
import { restrict, wholeProblem } from "./subproblem.ts";
import { Tree } from "./tree.ts";

const never = () => false;

function plant({ instance, capacity }, value = 0) {
  return new Tree(instance, scaledCapacity(instance, capacity), { items: [], value });
}

test("with no heuristic the tree finds the optimum, and its bound holds after every node", () => {
  const property = fc.property(smallCases, ({ instance, capacity }) => {
    const optimum = bruteForce(instance, capacity);
    const tree = plant({ instance, capacity });
    while (!tree.finished) {
      tree.step(never);
      expect(tree.upperBound()).toBeGreaterThanOrEqual(optimum - slack(instance, optimum));
    }
    expect(checkSolution(instance, capacity, tree.best.items).value).toBe(tree.best.value);
    expect(Math.abs(tree.best.value - optimum)).toBeLessThanOrEqual(slack(instance, optimum));
  });
  fc.assert(property, { numRuns: 1000 });
});

test("an incumbent one short of the optimum, which prunes the most, does not hide it", () => {
  const whole = smallCases.filter(({ instance }) => instance.integral);
  const property = fc.property(whole, ({ instance, capacity }) => {
    const optimum = bruteForce(instance, capacity);
    const tree = plant({ instance, capacity }, optimum - 1);
    while (!tree.finished) tree.step(never);
    expect(tree.best.value).toBe(optimum);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("any multipliers give bounds that hold, for all solutions and for those against each slope", () => {
  const numbers = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 128, maxLength: 128 });
  const tiny = smallCases.filter(({ instance }) => instance.n <= 7);
  const property = fc.property(tiny, numbers, fc.nat(7), fc.nat(2), ({ instance, capacity }, draws, fewest, more) => {
    const problem = arrange(instance);
    const root = wholeProblem(problem, scaledCapacity(instance, capacity));
    const draw = () => draws.pop() / 100;
    const multipliers = {
      weightPrice: draw(),
      countPrice: 50 * draw(),
      weightFactors: root.free.map(draw),
      countFactors: root.free.map(() => 10 * draw()),
      pairs: { shares: Float32Array.from({ length: rowStart(instance.n) }, draw) },
    };
    const counts = { fewest, most: fewest + more };
    const node = { ...root, ...counts, multipliers };
    const certificate = certify(problem, node, new Float64Array(problem.pairs.length));
    const against = boundsAgainst(node, certificate);
    for (let set = 0; set < 1 << instance.n; set++) {
      const choices = root.free.map((j) => ((set >> j) & 1 ? 1 : -1));
      const solution = restrict(problem, root, { choices, ...counts });
      const bounds = against.filter((_, j) => certificate.slopes[j] > 0 !== choices[j] > 0);
      if (solution) expect(Math.min(certificate.bound, ...bounds)).toBeGreaterThanOrEqual(solution.value);
    }
  });
  fc.assert(property, { numRuns: 300 });
});

test("a node that is interrupted leaves no mark", () => {
  const problem = generateInstance({ items: 50, density: 50, seed: 1 });
  const history = (interrupted) => {
    const tree = plant(problem);
    const steps = [];
    while (!tree.finished) if (tree.step(interrupted)) steps.push([tree.best.value, tree.upperBound()]);
    return steps;
  };
  let polls = 0;
  expect(history(() => ++polls % 150 === 2)).toEqual(history(never));
  expect(polls).toBeGreaterThan(2);
});

test.skipIf(!hasData("soutif", "the published optima"))(
  "with no heuristic it finds the published optima of 100 items",
  async () => {
    const names = readdirSync(dataPath("soutif")).filter((name) => name.startsWith("jeu_100_"));
    expect(names).toHaveLength(40);
    for (const name of names) {
      const { instance, capacities } = await readInstanceFile(dataPath("soutif", name));
      const tree = plant({ instance, capacity: capacities[0] });
      while (!tree.finished) tree.step(never);
      expect(tree.best.value, name).toBe(knownValue(hashInstance(instance), capacities[0]).value);
    }
  },
);

test("the trees are pinned to the version, which must also rise with that of hybrid, whose seeds are pinned", () => {
  expect([exact.version, hybrid.version]).toEqual([2, 2]);
  const results = [25, 50, 100].map((density) => {
    const tree = plant(generateInstance({ items: 80, density, seed: 7 }));
    let nodes = 0;
    for (; !tree.finished; nodes++) tree.step(never);
    return `${tree.best.value} in ${nodes} nodes`;
  });
  expect(results.join(", ")).toMatchInlineSnapshot(`"10225 in 51 nodes, 59339 in 12 nodes, 118570 in 24 nodes"`);
});

test("a knapsack with no pairs needs few nodes", () => {
  const { instance, capacity } = generateInstance({ items: 100, density: 50, seed: 3 });
  const linear = buildInstance({ weights: instance.weights, profits: instance.profits, pairs: [] });
  const tree = plant({ instance: linear, capacity });
  for (let nodes = 0; nodes < 500 && !tree.finished; nodes++) tree.step(never);
  expect(tree.finished).toBe(true);
});
