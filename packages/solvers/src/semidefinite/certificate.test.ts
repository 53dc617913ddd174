import { generateInstance, scaledCapacity } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Meter } from "../bound/meter.ts";
import { bruteForce, smallCases } from "../exact/cases.fixture.ts";
import { arrange } from "../subproblems/problem.ts";
import { restrict, unrestricted, wholeProblem } from "../subproblems/subproblem.ts";
import { certify } from "./certificate.ts";
import { Factorisation, lowerRow } from "./factorisation.ts";
import { Relaxation } from "./relaxation.ts";

const factorisation = new Factorisation(80, new Meter());

function rootOf({ instance, capacity }) {
  const problem = arrange(instance);
  const whole = wholeProblem(problem, scaledCapacity(instance, capacity));
  const node = restrict(problem, whole, unrestricted(whole));
  return { problem, node, check: (certificate) => certify(problem, node, certificate, factorisation) };
}

/** A certificate as the search leaves it, with plain arrays that a test may spoil. */
function found({ problem, node }, shift) {
  const relaxation = new Relaxation(problem, new Meter());
  relaxation.load(node);
  for (let round = 0; round < 12; round++) {
    relaxation.ascend(15, 1);
    relaxation.keepTrials();
    relaxation.addCuts(50, 0.01);
  }
  relaxation.ascend(100, 1);
  const { certificate, stiffness } = relaxation.proposal();
  const { cutTriples, cutMultipliers, diagonal } = certificate;
  const lifted = [...diagonal].map((entry) => entry + shift * stiffness);
  return { ...certificate, cutTriples: [...cutTriples], cutMultipliers: [...cutMultipliers], diagonal: lifted };
}

test("the factor times its transpose is the matrix, and a matrix with a negative direction has none", () => {
  const property = fc.property(fc.integer({ min: 2, max: 70 }), fc.nat(), (order, seed) => {
    const entry = (i, j) => (i === j ? 2 + (i % 3) : (((seed % 1000) + 7 * i + j * j) % 11) / 21 - 0.25);
    const { matrix } = factorisation;
    const fill = () => {
      for (let i = 0; i < order; i++) {
        for (let j = 0; j <= i; j++) {
          matrix[lowerRow(i) + j] = 0;
          for (let k = 0; k <= j; k++) matrix[lowerRow(i) + j] += entry(i, k) * entry(j, k);
        }
      }
    };
    fill();
    expect(factorisation.factor(order - 1)).toBeCloseTo(entry(order - 1, order - 1) ** 2, 9);
    let error = 0;
    for (let i = 1; i < order; i++)
      for (let j = 0; j < i; j++) error += Math.abs(matrix[lowerRow(i) + j] - entry(i, j));
    expect(error).toBeLessThan(1e-9);
    fill();
    const spoiled = seed % (order - 1);
    matrix[lowerRow(spoiled) + spoiled] -= 1.001 * entry(spoiled, spoiled) ** 2;
    expect(factorisation.factor(order - 1)).toBeNaN();
  });
  fc.assert(property, { numRuns: 40 });
});

test("however a certificate is altered, it is rejected or its bound holds", () => {
  const outcomes = { rejected: 0, held: 0 };
  const change = fc.tuple(fc.nat(6), fc.nat(), fc.constantFrom(0, -1, 0.5, 0.999, 1.001, 2, 100, Number.NaN));
  const property = fc.property(smallCases, fc.array(change, { minLength: 8, maxLength: 8 }), (drawn, changes) => {
    const root = rootOf(drawn);
    fc.pre(root.node.most > 0 && drawn.instance.integral);
    const optimum = bruteForce(drawn.instance, drawn.capacity);
    const honest = found(root, 0.001);
    for (const [part, place, factor] of changes) {
      const altered = structuredClone(honest);
      const { diagonal, cutMultipliers, cutTriples, weight, count } = altered;
      const list = [diagonal, cutMultipliers, cutTriples, weight?.factors, count?.factors][part];
      if (list?.length) list[place % list.length] *= factor;
      else if (weight ?? count) (weight ?? count).curvature *= factor;
      const bound = root.check(altered);
      expect(bound).toBeGreaterThanOrEqual(optimum);
      outcomes[bound === Infinity ? "rejected" : "held"]++;
    }
  });
  fc.assert(property, { numRuns: 200 });
  expect(Math.min(outcomes.rejected, outcomes.held)).toBeGreaterThan(200);
});

test("a corrupted certificate is rejected", () => {
  const root = rootOf(generateInstance({ family: "signed", items: 30, density: 100, seed: 1 }));
  const honest = found(root, 0.05);
  expect(root.check(honest)).toBeLessThan(Infinity);
  const { diagonal, cutMultipliers, cutTriples, count } = honest;
  for (const corruption of [
    { diagonal: diagonal.map((entry) => entry / 2) },
    { diagonal: diagonal.with(3, Number.NaN) },
    { diagonal: diagonal.slice(1) },
    { cutMultipliers: cutMultipliers.with(0, -1e-9) },
    { cutTriples: cutTriples.with(1, cutTriples[0]) },
    { cutTriples: cutTriples.with(0, 31) },
    { count: { ...count, curvature: -1e-9 } },
  ])
    expect(root.check({ ...honest, ...corruption }), Object.keys(corruption)[0]).toBe(Infinity);
});
