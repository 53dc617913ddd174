import { expect, test } from "vitest";
import { manifestOf, resultOf } from "../results.fixture.ts";
import { compareCampaigns } from "./campaigns.ts";
import { findRegression } from "./regression.ts";

const RUNS = 12;

/** A campaign on instances with these hashes, whose run `run` of instance `cell` ends as `outcome` says. */
function campaign(label, hashes, outcome) {
  const manifest = manifestOf({ runs: RUNS, names: hashes.map((hash) => `${label}-${hash}`) });
  for (const [index, hash] of hashes.entries()) manifest.instances[index].hash = String(hash);
  const results = hashes.flatMap((_, cell) =>
    Array.from({ length: RUNS }, (_, index) => ({
      cell,
      result: resultOf({ run: index + 1, ...outcome(index, cell) }),
    })),
  );
  return { label, manifest, results: () => results };
}

const SEVEN = [1, 2, 3, 4, 5, 6, 7];
const good = campaign("good", SEVEN, (run) => ({ value: 100 + (run % 2), seconds: 1 + run / 100 }));
const poor = campaign("poor", SEVEN.toReversed(), (run, cell) => ({ value: 90 - cell - (run % 3), seconds: 0.5 }));

test("instances are matched by content, and the better configuration is named", async () => {
  const { conclusion, pairs, ranks } = await compareCampaigns([poor, good]);
  expect(conclusion).toBe(
    "good: bafsa finds better values than poor: bafsa over 7 instances (Wilcoxon p = 0.016; wins 7, ties 0, losses 0).",
  );
  expect(pairs).toMatchObject([{ wins: 0, losses: 7 }]);
  expect(ranks.map(({ meanRank }) => meanRank)).toEqual([2, 1]);
  expect((await compareCampaigns([poor, good], { metric: "seconds" })).conclusion).toMatch(
    /^poor: bafsa takes less time/,
  );
});

test("equal campaigns give no difference, and what is left out is said", async () => {
  const part = campaign("part", [1, 2, 9], (run) => ({ value: 100 + (run % 2) }));
  const { conclusion, notes, rows } = await compareCampaigns([good, part]);
  expect(conclusion).toMatch(/no significant difference .* on 2 instances \(Wilcoxon p = 1\)/);
  expect(notes).toEqual([expect.stringContaining("6 instances")]);
  expect(rows).toMatchObject([
    { p: 1, effect: 0.5 },
    { p: 1, effect: 0.5 },
  ]);
});

test("missing runs and different targets are said", async () => {
  const other = campaign("other", SEVEN, () => ({ value: 95 }));
  other.manifest.instances[0].target = { value: 7, standing: "given", tolerance: 0 };
  const { notes } = await compareCampaigns([good, { ...other, results: () => other.results().slice(1) }]);
  expect(notes).toEqual([
    expect.stringContaining("83 of the 84 runs"),
    expect.stringContaining("targets on 1 instance"),
  ]);
});

test("three configurations take Friedman's test", async () => {
  const middling = campaign("middling", SEVEN, () => ({ value: 95 }));
  expect((await compareCampaigns([poor, middling, good])).conclusion).toMatch(
    /Friedman p = 9.1e-4\): good: bafsa ranks best/,
  );
});

test("a regression is a significant loss of quality, or of a quarter of the speed on the same CPU", async () => {
  const slower = (by, host) =>
    campaign("slow", SEVEN, (run) => ({ value: 100 + (run % 2), seconds: by * (1 + run / 100), ...host }));
  expect(await findRegression(poor, good)).toMatchObject({ quality: true, speed: false });
  expect(await findRegression(slower(2), good)).toMatchObject({
    quality: false,
    sentence: expect.stringContaining("2.0 times"),
  });
  expect(await findRegression(slower(1.15), good)).toBeNull();
  expect(await findRegression(slower(2, { host: { name: "b", cpu: "Other" } }), good)).toBeNull();
  expect(await findRegression(good, good)).toBeNull();
});
