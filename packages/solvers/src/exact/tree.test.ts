import { readdirSync } from "node:fs";
import {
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
import { Meter } from "../bound/meter.ts";
import { hybrid } from "../hybrid/hybrid.ts";
import { ruledProblems, solutionsOf } from "../rules/problems.fixture.ts";
import { reduce } from "../rules/reduce.ts";
import { SemidefiniteSearch } from "../semidefinite/search.ts";
import { arrange, rowStart } from "../subproblems/problem.ts";
import { restrict, wholeProblem } from "../subproblems/subproblem.ts";
import { bruteForce, slack, smallCases } from "./cases.fixture.ts";
import { exact } from "./exact.ts";
import { Incumbent } from "./incumbent.ts";
import { boundsAgainst, certify } from "./linear/certificate.ts";
import { Tree } from "./tree.ts";

/** A tree with no heuristic, whose incumbent is the empty knapsack or only claims a value. */
function plant({ instance, capacity }, { value = 0, semidefinite = false } = {}) {
  const incumbent = Object.assign(new Incumbent(instance), instance.rules ? {} : { items: [], value });
  const [problem, meter] = [arrange(instance), new Meter()];
  const strong = semidefinite && { semidefinite: new SemidefiniteSearch(problem, meter), fewItems: 1 };
  const tree = new Tree({ problem, capacity: scaledCapacity(instance, capacity), incumbent, meter, ...strong });
  return { tree, incumbent, finish: () => [...tree.search()] && incumbent.value };
}

test.each([
  ["linear", 1000],
  ["semidefinite", 400],
])("with no heuristic the %s tree finds the optimum, and its bound holds after every step", (kind, numRuns) => {
  const property = fc.property(smallCases, ({ instance, capacity }) => {
    const optimum = bruteForce(instance, capacity);
    const { tree, incumbent } = plant({ instance, capacity }, { semidefinite: kind !== "linear" });
    for (const _ of tree.search())
      expect(Math.max(incumbent.value, tree.bound().value)).toBeGreaterThanOrEqual(optimum - slack(instance, optimum));
    expect(tree.bound().value).toBe(-Infinity);
    expect(checkSolution(instance, capacity, incumbent.items).value).toBe(incumbent.value);
    expect(Math.abs(incumbent.value - optimum)).toBeLessThanOrEqual(slack(instance, optimum));
  });
  fc.assert(property, { numRuns });
});

test("an incumbent one short of the optimum, which prunes the most, does not hide it", () => {
  const whole = smallCases.filter(({ instance }) => instance.integral);
  const property = fc.property(whole, fc.boolean(), (problem, semidefinite) => {
    const optimum = bruteForce(problem.instance, problem.capacity);
    expect(plant(problem, { value: optimum - 1, semidefinite }).finish()).toBe(optimum);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("both trees keep counts and conflicts, and end with no solution only if there is none", () => {
  const property = fc.property(ruledProblems(10), fc.boolean(), ({ instance, capacity }, semidefinite) => {
    const reduced = reduce(instance, capacity);
    fc.pre(Boolean(reduced.instance?.rules) && instance.integral);
    const best = Math.max(...solutionsOf(reduced).map(({ value }) => value));
    expect(plant(reduced, { semidefinite }).finish()).toBe(best);
  });
  fc.assert(property, { numRuns: 400 });
});

test.each(["signed", "diversity", "clique", "correlated"])(
  "the two trees agree on 32 items of the %s family",
  (family) => {
    for (const seed of [1, 2]) {
      const problem = generateInstance({ family, items: 32, density: 50, seed });
      expect(plant(problem, { semidefinite: true }).finish()).toBe(plant(problem).finish());
    }
  },
);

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

test.skipIf(!hasData("soutif", "the published optima"))(
  "with no heuristic it finds the published optima of 100 items",
  async () => {
    const names = readdirSync(dataPath("soutif")).filter((name) => name.startsWith("jeu_100_"));
    expect(names).toHaveLength(40);
    for (const name of names) {
      const { instance, capacities } = await readInstanceFile(dataPath("soutif", name));
      const found = plant({ instance, capacity: capacities[0] }).finish();
      expect(found, name).toBe(knownValue(hashInstance(instance), capacities[0]).value);
    }
  },
);

test("the trees are pinned to the version, which must also rise with that of hybrid, whose seeds are pinned", () => {
  expect([exact.version, hybrid.version]).toEqual([3, 2]);
  const results = [25, 50, 100].flatMap((density) =>
    [false, true].map((semidefinite) => {
      const { tree, finish } = plant(generateInstance({ items: 80, density, seed: 7 }), { semidefinite });
      return `${finish()} in ${tree.nodes} nodes`;
    }),
  );
  expect(results.join(", ")).toMatchInlineSnapshot(
    `"10225 in 67 nodes, 10225 in 71 nodes, 59339 in 14 nodes, 59339 in 7 nodes, 118570 in 57 nodes, 118570 in 12 nodes"`,
  );
});
