import { expect, test } from "vitest";
import { campaignOf } from "../../compare/campaigns.fixture.ts";
import { compareCampaigns } from "../../compare/campaigns.ts";
import { formatComparison } from "../../compare/format.ts";

async function latexOf(campaign, options = {}) {
  return formatComparison(await compareCampaigns([campaign], options), "latex");
}

const [BETTER, WORSE] = ["$\\oplus\\,$", "$\\ominus\\,$"];
const VALUES = { low: 80, middle: 90, high: 100 };
const three = campaignOf({ configurations: Object.keys(VALUES), matrices: 8 }, ({ name }) => ({ value: VALUES[name] }));

test("the best is bold, and those significantly worse than it are marked", async () => {
  const text = await latexOf(three);
  expect(text).toContain(`high & \\textbf{1.00} & -- & -- \\\\\nmiddle & 2.00 & 0/0/8 & ${WORSE}0.023 \\\\`);
  expect(text).toContain(`m0 & \\textbf{100.00} & ${WORSE}90.00 & ${WORSE}80.00 \\\\`);
  expect(text).toContain("low & \\textbf{middle} & 0 & 0 & 8 & 0.023");
  expect(text).toContain("Based on 288 runs of 3 configurations on 8 instances");
});

test("with a baseline, the marks compare with it", async () => {
  const text = await latexOf(three, { baseline: "middle" });
  expect(text).toContain(`high & \\textbf{1.00} & 8/0/0 & ${BETTER}0.016 \\\\`);
  expect(text).toContain(`m0 & ${BETTER}\\textbf{100.00} & 90.00 & ${WORSE}80.00 \\\\`);
});

test("one lucky hit is not the best time, and a small sample says so", async () => {
  const campaign = campaignOf({ configurations: ["lucky", "sure"], matrices: 1, runs: 3 }, ({ name, run }) =>
    name === "sure" ? { seconds: 2 } : [{ seconds: 0.1 }, { value: 1, seconds: 0.1 }, "failed"][run - 1],
  );
  const text = await latexOf(campaign, { metric: "seconds" });
  expect(text).toContain("m0 & \\textbf{2.0000} & 3/3 & 0.1000 & 1/3 & 1 \\\\");
  expect(text).toContain("The sample is too small");
});

test("comparisons of other folders, or with another baseline, get other labels", async () => {
  const firstLabel = async (label, options) => /label\{(.*?)\}/.exec(await latexOf({ ...three, label }, options))[1];
  expect(await firstLabel("results/trial/")).toBe("tab:trial-ranks-value");
  expect(await firstLabel("50% {x}", { baseline: "low" })).toBe("tab:50-x-ranks-value-against-low");
});

test("a table for a paper says which pairs it lists, and gives no advice on flags", async () => {
  const configurations = Array.from({ length: 13 }, (_, at) => `c${at}`);
  const many = campaignOf({ configurations, matrices: 2, runs: 1 }, ({ column }) => ({ value: column }));
  const comparison = await compareCampaigns([many]);
  expect(formatComparison(comparison)).toMatch(/Only the pairs that include.*name it as the baseline/s);
  expect(formatComparison(comparison, "latex")).toMatch(/^(?!.*baseline).*Only the pairs that include/s);
});

test("a p-value too small to state has its sign in a formula", async () => {
  const comparison = await compareCampaigns([three]);
  const text = formatComparison({ ...comparison, overall: { ...comparison.overall, p: 0 } }, "latex");
  expect(text).toContain("gives $p$ $<$ 1e-300");
});
