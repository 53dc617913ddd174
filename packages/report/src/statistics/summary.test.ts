import fc from "fast-check";
import { expect, test } from "vitest";
import { anyResult, manifestOf, reportOf, resultOf } from "../results.fixture.ts";
import { summaryRowSchema } from "./summary.ts";

const rowOf = async (...args) => (await reportOf(...args)).rows[0];

const THREE_RUNS = [
  resultOf({ iterations: 1, evaluations: 20, seconds: 0.1 }),
  resultOf({ iterations: 2, evaluations: 40, seconds: 0.2 }),
  resultOf({ value: 70, iterations: 6, evaluations: 100, seconds: 0.6, trace: [[1, 0, 70]] }),
];

test("every column of a small example", async () => {
  expect(await rowOf(manifestOf(), THREE_RUNS)).toEqual({
    ...{ boundGapPercent: null, proofNodes: null, proofSeconds: null, unsolved: 0, noneExists: false },
    ...{ instance: "tiny", items: 4, capacity: 10, configuration: "bafsa", runs: 3, failed: 0, missing: 0 },
    ...{ f_opt: 100, standing: "proven", f_max: 100, f_avg: 90, Nsr: 2 },
    ...{ AITsr: 1.5, AFEsr: 30, ATsr: 0.15, AIT: 3, AFE: 160 / 3, AT: 0.3 },
    ...{ f_min: 70, f_median: 100, f_sd: Math.sqrt(300), gapPercent: 10, successRate: 2 / 3, ERT: 80 },
    ...{ successLow: expect.closeTo(0.2076596, 6), successHigh: expect.closeTo(0.9385081, 6) },
    ...{ upperBound: null, bestRun: 1, bestRunIterations: 1, aboveKnown: false, cpus: ["Chip A"], cpuShare: null },
    ...{ claimedBound: null, claimedOptimal: null, boundMethod: null },
  });
});

test("ERT counts to the first hit, not to the end of the run", async () => {
  const trace = [
    [1, 0, 50],
    [30, 0, 101],
    [70, 0, 120],
  ];
  expect((await rowOf(manifestOf(), [resultOf({ value: 120, trace })])).ERT).toBe(30);
  const withinTolerance = resultOf({
    value: 99.99999,
    success: true,
    trace: [
      [1, 0, 50],
      [45, 0, 99.99999],
    ],
  });
  expect((await rowOf(manifestOf(), [withinTolerance])).ERT).toBe(45);
});

test("Nsr is empty without a target, and 0 without a success", async () => {
  const empty = { AITsr: null, AFEsr: null, ATsr: null, ERT: null };
  const untargeted = await rowOf(manifestOf({ target: null }), [resultOf({ success: null })]);
  expect(untargeted).toMatchObject({ ...empty, f_opt: null, Nsr: null, gapPercent: null, successLow: null });
  expect(await rowOf(manifestOf(), [resultOf({ value: 1 })])).toMatchObject({ ...empty, Nsr: 0, successLow: 0 });
});

test("failed and missing runs are counted apart, and a failure that a result replaced is forgotten", async () => {
  const row = await rowOf(manifestOf({ runs: 10 }), THREE_RUNS, [{ run: 2 }, { run: 4 }, { run: 4 }, { run: 5 }]);
  expect(row).toMatchObject({ runs: 3, failed: 2, missing: 5, f_avg: 90, successRate: 2 / 3 });
});

test("only a value above a published one is flagged", async () => {
  const flagged = async (standing, value, tolerance = 0) =>
    (await rowOf(manifestOf({ target: { value: 100, standing, tolerance } }), [resultOf({ value })])).aboveKnown;
  expect(await flagged("best-known", 101)).toBe(true);
  expect(await flagged("best-known", 100)).toBe(false);
  expect(await flagged("best-known", 100.004, 0.005)).toBe(false);
  expect(await flagged("given", 101)).toBe(false);
});

test("the gap to a negative target is positive below it, and a target of 0 has none", async () => {
  const gap = async (value) =>
    (await rowOf(manifestOf({ target: { value, standing: "given" } }), [resultOf({ value: -15 })])).gapPercent;
  expect([await gap(-10), await gap(0)]).toEqual([50, null]);
});

test("the upper bound is the least of those proved", async () => {
  const results = [130, null, 120, 140].map((upperBound) => resultOf({ upperBound }));
  expect((await rowOf(manifestOf({ runs: 4 }), results)).upperBound).toBe(120);
});

test("the bound's method is that of the lowest bound, whether a run or the plan gave it", async () => {
  const manifest = manifestOf();
  Object.assign(manifest.instances[0], { upperBound: 130, boundMethod: "minimum-cut" });
  const methodWith = async (...bounds) =>
    (
      await rowOf(
        manifest,
        bounds.map(([upperBound, boundMethod]) => resultOf({ upperBound, boundMethod })),
      )
    ).boundMethod;
  expect(await methodWith([140, "counting"], [130])).toBe("minimum-cut");
  expect(await methodWith([125, "spectral"], [120, "branching"])).toBe("branching");
  expect(await methodWith([120])).toBe(null);
});

test("a row is the same to the bit in any order, and survives JSON", async () => {
  const orders = fc
    .array(anyResult, { maxLength: 40, size: "max" })
    .map((results) => results.map((result, i) => ({ ...result, run: i + 1 })))
    .chain((results) => fc.tuple(fc.constant(results), fc.shuffledSubarray(results, { minLength: results.length })));
  await fc.assert(
    fc.asyncProperty(orders, async ([results, shuffled]) => {
      const row = await rowOf(manifestOf({ runs: 40 }), results);
      expect(await rowOf(manifestOf({ runs: 40 }), shuffled)).toEqual(row);
      expect(summaryRowSchema.parse(JSON.parse(JSON.stringify(row)))).toEqual(row);
    }),
  );
});
