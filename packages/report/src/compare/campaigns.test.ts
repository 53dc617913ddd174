import { describe, expect, test } from "vitest";
import { formatHtml } from "../formats/html/html.ts";
import { buildReport } from "../statistics/report.ts";
import { campaignOf, gridOf } from "./campaigns.fixture.ts";
import { compareCampaigns } from "./campaigns.ts";
import { formatComparison } from "./format.ts";
import { comparisonSchema } from "./schema.ts";

const one = { configurations: ["bafsa"] };
const good = campaignOf({ ...one, label: "good" }, ({ run }) => ({ value: 100 + (run % 2) }));
const poor = campaignOf({ ...one, label: "poor" }, ({ run, matrix }) => ({ value: 90 - matrix - (run % 3) }));
const names = ({ ranks }) => ranks.map(({ configuration }) => configuration);

test("instances are matched by content, and the better configuration is named", async () => {
  const instances = poor.manifest.instances.map((instance) => ({ ...instance, name: "other" })).toReversed();
  const comparison = await compareCampaigns([{ ...poor, manifest: { ...poor.manifest, instances } }, good]);
  expect(comparison.conclusion).toBe(
    "good: bafsa finds better values than poor: bafsa over 7 instances (Wilcoxon p = 0.016; wins 7, ties 0, losses 0).",
  );
  expect(comparison.pairs).toMatchObject([{ wins: 0, losses: 7 }]);
  expect(names(comparison)).toEqual(["good: bafsa", "poor: bafsa"]);
  expect(comparison.basis).toMatch(/168 runs of 2 configurations on 7 instances, at the significance level.*Holm/);
  expect(comparisonSchema.parse(comparison)).toEqual(comparison);
});

test("no difference is not equality, and what is left out, missing or sampled is said", async () => {
  const part = campaignOf({ ...one, label: "part", matrices: 6 }, ({ run, matrix }) =>
    run + matrix === 1 ? null : { value: 100 + (run % 2) },
  );
  part.manifest.instances[0].target = { value: 7, standing: "given", tolerance: 0 };
  const { conclusion, notes, runs } = await compareCampaigns([{ ...good, runLimit: 10 }, part]);
  expect(conclusion).toMatch(/no significant difference .* on 6 instances .* does not show that they are equal/);
  expect(runs).toEqual({ recorded: 60 + 71, failed: 0, planned: 84 + 72 });
  for (const said of ["runs 1 to 10 of 12", "71 of the 72 runs", "no run on them: 1 instance", "targets on 1 instance"])
    expect(notes.join("\n")).toContain(said);
});

describe("a grid of 18 whose best is the last", () => {
  const configurations = gridOf({ size: [1, 2, 3], fill: [false, true], idle: ["x", "y", "z"] });
  const BEST = "size=3 fill=true idle=z";
  const grid = campaignOf({ configurations, matrices: 16, runs: 10 }, ({ name, parameters, run, matrix }) => ({
    value: 50 + 10 * parameters.size + 3 * parameters.fill + (name === BEST ? 9 : 0) + ((run * matrix) % 2),
  }));

  test("is ranked whole, and the best is named", async () => {
    const comparison = await compareCampaigns([grid]);
    expect(names(comparison)).toHaveLength(18);
    expect(names(comparison)[0]).toBe(BEST);
    expect(comparison.conclusion).toContain(`${BEST} ranks best, and is significantly better than 17 of the other 17`);
    expect(comparison.groups.map(({ length }) => length)).toEqual([2, 3, 3, 3, 3, 3]);
    const { parameters } = comparison;
    expect(parameters.map(({ name, settings }) => [name, settings])).toEqual([
      ["size", 6],
      ["fill", 9],
      ["idle", 6],
    ]);
    expect(parameters[0]).toMatchObject({
      matters: true,
      values: [{ meanRank: 15.5 }, { meanRank: 9.5 }, { meanRank: 3.5 }],
    });
    expect(formatComparison(comparison)).toMatch(/fill +false: 11.00, true: 8.00/);
  });

  test("is shown as its best few on the report's page, which says so", async () => {
    const page = await formatHtml(await buildReport(grid));
    expect(page).toContain(`${BEST} ranks best`);
    expect(page).toContain("The best 12 of 18 configurations are shown");
  });

  test("is tested against a baseline", async () => {
    const baseline = "size=3 fill=false idle=x";
    const { conclusion, pairs } = await compareCampaigns([grid], { baseline });
    expect(pairs.map(({ b }) => b)).toEqual(Array(17).fill(baseline));
    expect(conclusion).toContain(`3 are significantly better than ${baseline} and 12 are significantly worse`);
    await expect(compareCampaigns([grid], { baseline: "size=3 fil=false idle=x" })).rejects.toThrow(
      `did you mean "${baseline}"`,
    );
  });
});

describe("effort", () => {
  const configurations = ["gives up", "reaches"];
  const outcome = ({ name, run }) => {
    const [value, seconds, evaluations] = name === "reaches" ? [100, 1 + run / 100, 5000 + run] : [60, 0.001, 100];
    return { value, seconds, evaluations, trace: [[evaluations, seconds, value]] };
  };

  test.for([
    ["seconds", 100],
    ["evaluations", 100],
    ["seconds", null],
  ])("in %s, with the target %s: giving up at once loses", async ([metric, target]) => {
    const { conclusion, notes } = await compareCampaigns([campaignOf({ configurations, target }, outcome)], { metric });
    expect(conclusion).toMatch(/^reaches (takes less time|needs fewer evaluations) to reach the target than gives up/);
    expect(notes.join()).toContain("84 runs missed the target");
    expect(notes.join().includes("the best value of any run is taken as the target")).toBe(target === null);
  });

  test("where nobody hits, nobody wins", async () => {
    const missed = campaignOf({ configurations: [...configurations, "broken"] }, (run) =>
      run.name === "broken" ? "failed" : { ...outcome(run), success: false },
    );
    const { conclusion, ranks, pairs } = await compareCampaigns([missed], { metric: "seconds" });
    expect(conclusion).toMatch(/^No run reached its target, so no configuration wins/);
    expect(ranks.map(({ meanRank }) => meanRank)).toEqual([2, 2, 2]);
    expect(pairs).toMatchObject(Array(3).fill({ better: null, wins: 0, losses: 0 }));
  });

  test("is measured up to the lower of two campaigns' targets", async () => {
    const low = campaignOf({ ...one, label: "low", target: 90 }, () => ({ value: 90, success: true, seconds: 2 }));
    const trace = [
      [1, 1, 95],
      [2, 9, 100],
    ];
    const high = campaignOf({ ...one, label: "high" }, () => ({ seconds: 9, trace }));
    expect((await compareCampaigns([low, high], { metric: "seconds" })).conclusion).toMatch(/^high: bafsa takes less/);
  });

  test("in evaluations is not compared across algorithms", async () => {
    const mixed = campaignOf({ configurations: ["gives up", { name: "reaches", algorithm: "hybrid" }] }, outcome);
    const { conclusion, ranks } = await compareCampaigns([mixed], { metric: "evaluations" });
    expect(conclusion).toMatch(/^Evaluations compare only within one algorithm.*compare seconds/);
    expect(ranks).toEqual([]);
  });
});

test.for(["value", "seconds"])("a failed run ranks last by %s", async (metric) => {
  const campaign = campaignOf({ configurations: ["flaky", "broken", "steady"] }, ({ name, run }) => {
    if (name === "steady") return { value: 100, seconds: 1 };
    return name === "flaky" && run === 1 ? { value: 101, seconds: 0.1 } : "failed";
  });
  const comparison = await compareCampaigns([campaign], { metric });
  expect(names(comparison)).toEqual(["steady", "flaky", "broken"]);
  expect(comparison.notes.join()).toContain("161 runs failed, of flaky and broken");
});

test("seven capacities of one profit matrix are one block, which is too few", async () => {
  const outcome = ({ name, row }) => ({ value: name === "a" ? 100 : 90 - row });
  const { conclusion, blocks, overall, pairs } = await compareCampaigns([
    campaignOf({ matrices: 1, capacities: 7 }, outcome),
  ]);
  expect(conclusion).toMatch(
    /^There is no significant difference .* 7 instances of 1 profit matrix .* too small .* at least 6/,
  );
  expect([blocks, overall.p, pairs[0].better]).toEqual([1, 1, null]);
  const seven = await compareCampaigns([campaignOf({ matrices: 7, capacities: 2 }, outcome)]);
  expect(seven.conclusion).toMatch(
    /^a finds better values than b over 14 instances of 7 profit matrices \(Wilcoxon p = 0.016/,
  );
});

test("small samples with ties show nothing", async () => {
  const three = await compareCampaigns([campaignOf({ matrices: 1, runs: 3 }, ({ column }) => ({ value: 2 - column }))]);
  expect(three.rows).toMatchObject([{ p: 0.1, outcome: "tie", method: "exact" }]);
  expect(three.tableNotes.join()).toContain(
    "With 3 runs each, no difference on a single instance can be significant: that takes at least 4",
  );
  const five = await compareCampaigns([
    campaignOf({ matrices: 20, runs: 1 }, ({ name, matrix }) => ({ value: name === "b" && matrix < 5 ? 99 : 100 })),
  ]);
  expect(five.conclusion).toMatch(
    /^There is no significant difference between a and b on 20 instances \(Wilcoxon p = 0.063\)/,
  );
  expect(five.notes.join()).toContain("on more than 5 instances, too few to be significant");
});

test("the order in which runs ended leaves no mark", async () => {
  const campaign = campaignOf({ configurations: [..."abcdef"], matrices: 4 }, ({ column, run, matrix }) => ({
    value: 0.1 * ((column * run + matrix) % 7),
  }));
  const reversed = { ...campaign, results: () => campaign.results().toReversed() };
  expect(await compareCampaigns([reversed])).toEqual(await compareCampaigns([campaign]));
});

test.each([
  [["a", "b"], undefined, 1],
  [["a", "b"], "a", 1],
  [["a", "b", "c"], undefined, 1],
  [["a", "b", "c"], "a", 0],
])("with %j and the baseline %s, each caution is given once", async (configurations, baseline, overallPs) => {
  const campaign = campaignOf({ configurations, matrices: 4 }, ({ column }) => ({ value: 90 + column }));
  const { basis, notes, conclusion } = await compareCampaigns([campaign], { baseline });
  expect([basis, ...notes, conclusion].join().match(/sample is too small/g)).toHaveLength(1);
  expect(conclusion.match(/p = /g) ?? []).toHaveLength(overallPs);
  expect(basis.match(/is not adjusted/g) ?? []).toHaveLength(overallPs);
});
