import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { friedman, holm, mannWhitney, wilcoxon } from "./tests.ts";

const ORACLE = `
import json, sys, numpy as np
from scipy import stats
def signed(d):
    kept = np.array([x for x in d if x != 0])
    if len(kept) == 0: return 1
    plain = len(set(abs(kept))) == len(d)
    if plain or len(d) > 13: return stats.wilcoxon(d, method="exact" if plain and len(d) <= 50 else "approx").pvalue
    if len(kept) == 1: return 1
    ranks = np.sign(kept) * stats.rankdata(abs(kept))
    return stats.permutation_test([ranks], np.sum, permutation_type="samples", vectorized=True).pvalue
def known(p): return 1 if np.isnan(p) else float(p)
def ranked(blocks):
    # SciPy divides by zero when every block is one tie.
    if all(len(set(block)) == 1 for block in blocks): return 1
    return stats.friedmanchisquare(*zip(*blocks)).pvalue
cases = json.load(sys.stdin)
print(json.dumps([
    [known(stats.mannwhitneyu(a, b).pvalue) for a, b in cases[0]],
    [known(signed(d)) for d in cases[1]],
    [known(ranked(blocks)) for blocks in cases[2]],
]))`;

const python = ["python3", "/usr/bin/python3"].find(
  (program) => spawnSync(program, ["-c", "import scipy"]).status === 0,
);
if (!python) console.warn("Skipping the check of p-values against SciPy, which is not installed");

test.runIf(python)("p-values are SciPy's, on distinct, heavily tied and all-equal samples", () => {
  const spread = fc.constantFrom(0, 1, 3, 1e6);
  const values = (most, minLength, maxLength) =>
    fc.array(fc.noBias(fc.integer({ min: 0 - most, max: most })), { minLength, maxLength, size: "max" });
  const sized = fc.tuple(spread, fc.constantFrom(8, 13, 70));
  const cases = [
    sized.chain(([most, length]) => fc.tuple(values(most, 1, length), values(most, 1, 40))),
    sized.chain(([most, length]) => values(most, 1, length)),
    fc
      .tuple(spread, fc.integer({ min: 3, max: 6 }))
      .chain(([most, k]) => fc.array(values(most, k, k), { minLength: 2, maxLength: 20 })),
  ].map((arbitrary) => fc.sample(arbitrary, 150));
  cases[0].push([Array(30).fill(5), Array(30).fill(4)]);
  const { stdout, stderr } = spawnSync(python, ["-W", "ignore", "-c", ORACLE], { input: JSON.stringify(cases) });
  expect(String(stderr)).toBe("");
  const expected = JSON.parse(String(stdout));
  for (const [kind, ours] of [([a, b]) => mannWhitney(a, b), wilcoxon, friedman].entries()) {
    for (const [index, input] of cases[kind].entries()) {
      expect(ours(input).p / expected[kind][index], JSON.stringify(input)).toBeCloseTo(1, 6);
    }
  }
});

test("cases small enough to count by hand", () => {
  expect(mannWhitney([4, 5, 6], [1, 2, 3])).toEqual({ p: 2 / 20, effect: 1 });
  expect(mannWhitney([1, 2], [2, 3]).effect).toBe(0.5 / 4);
  expect(mannWhitney([7, 7], [7, 7, 7])).toEqual({ p: 1, effect: 0.5 });
  expect(wilcoxon([1, 2, 3, 4, 5, 6]).p).toBe(2 / 64);
  expect(wilcoxon([0, 0]).p).toBe(1);
  expect(
    friedman([
      [1, 2, 3],
      [1, 2, 3],
    ]).p,
  ).toBeCloseTo(Math.exp(-2), 12);
  expect(holm([0.04, 0.01, 0.03])).toEqual([0.06, 0.03, 0.06]);
});
