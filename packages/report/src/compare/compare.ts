import { InputError } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import { suggestion } from "@bafsa/qkp/input/suggestion";
import { conclusionOf } from "./conclusion.ts";
import { basisOf, sampleNotes, scoringNotes, tableNotes } from "./notes.ts";
import { describePairs, type Pair, type PairTest, testInstances, testPairs } from "./pairs.ts";
import { parameterEffects } from "./parameters.ts";
import { groupsOf, rankConfigurations } from "./ranking.ts";
import { blocksOf, type Samples } from "./samples.ts";
import type { Comparison, Metric } from "./schema.ts";
import { friedman } from "./tests/friedman.ts";
import { sum } from "./tests/ranks.ts";
import { differencesNeeded } from "./tests/wilcoxon.ts";

/** Past so many configurations, only the pairs with the best are listed; and past the second, only those are tested. */
const MOST_WITH_ALL_PAIRS = { listed: 12, tested: 150 };

export interface TestOptions {
  metric: Metric;
  alpha: number;
  baseline?: string;
}

/** A baseline is named by its label, or by its configuration or its campaign where that names only one. */
function findBaseline({ configurations }: Samples, wanted: string): number {
  const exact = configurations.filter(({ label }) => label === wanted);
  const found =
    exact.length > 0 ? exact : configurations.filter(({ name, campaign }) => [name, campaign].includes(wanted));
  if (found.length === 1) return configurations.indexOf(found[0]);
  const labels = (found.length > 0 ? found : configurations).map(({ label }) => label);
  const fault = found.length > 0 ? "names several configurations" : "is not a configuration that has runs";
  const remedy = found.length > 0 ? `choose one, such as ${quoted(labels[0])}` : suggestion(wanted, labels);
  throw new InputError(`the baseline ${quoted(wanted)} ${fault}; ${remedy}`);
}

/** Why these samples allow no ranking, if they do not. */
function obstacle({ configurations, instances, measure }: Samples): string | null {
  if (configurations.length < 2 || instances.length === 0)
    return "There is nothing to compare: that takes two configurations with runs on the same instance.";
  const algorithms = [...new Set(configurations.map(({ algorithm }) => algorithm))];
  if (measure !== "evaluations" || algorithms.length === 1) return null;
  return `Evaluations compare only within one algorithm, and ${algorithms[0]} and ${algorithms[1]} each count their own: compare seconds instead.`;
}

function resultsOf({ instances, configurations }: Samples): Comparison["results"] {
  return instances.flatMap(({ name: instance, capacity, block, samples }) =>
    samples.map(({ runs, failed, hits, mean, score }, index) => {
      return { instance, capacity, block, configuration: configurations[index].label, runs, failed, hits, mean, score };
    }),
  );
}

/** Tests every configuration of the samples. */
export function compareSamples(samples: Samples, { metric, alpha, baseline: wanted }: TestOptions): Comparison {
  const { configurations, instances, planned } = samples;
  const k = configurations.length;
  const labelOf = (index: number): string => configurations[index].label;
  const refusal = obstacle(samples);
  const baseline = wanted === undefined || refusal ? null : findBaseline(samples, wanted);
  const allPairs = (k * (k - 1)) / 2;
  const family = baseline === null ? allPairs : k - 1;
  const results = resultsOf(samples);
  const extent = {
    campaigns: [...new Set(configurations.map(({ campaign }) => campaign))],
    ...{ metric, alpha, baseline: baseline === null ? null : labelOf(baseline), instances: instances.length },
    ...{ blocks: blocksOf(samples).length, blocksNeeded: differencesNeeded(alpha, Math.max(1, family)) },
    runs: { recorded: sum(results.map(({ runs }) => runs)), failed: sum(results.map(({ failed }) => failed)), planned },
  };
  if (refusal) {
    const nothing = { overall: null, ranks: [], groups: [], pairs: [], rows: [], results: [], parameters: [] };
    return {
      conclusion: refusal,
      basis: "No test was made.",
      notes: samples.notes,
      tableNotes: [],
      ...extent,
      ...nothing,
    };
  }

  const ranking = rankConfigurations(samples);
  const { order, meanRanks } = ranking;
  const everyPair = k <= MOST_WITH_ALL_PAIRS.tested;
  // The best is chosen by the data, so its tests are adjusted for every pair even where only they are made.
  const tested =
    k <= MOST_WITH_ALL_PAIRS.listed
      ? configurations.flatMap((_, a) => configurations.slice(a + 1).map((_, gap): Pair => [a, a + 1 + gap]))
      : order.slice(0, everyPair ? k : 1).flatMap((a, place) => order.slice(place + 1).map((b): Pair => [a, b]));
  const tests = testPairs(samples, tested, alpha, allPairs);
  const overall: Comparison["overall"] =
    k === 2
      ? { test: "wilcoxon", p: tests[0].p, method: tests[0].method }
      : { test: "friedman", ...friedman(ranking.byBlock) };
  // A pair counts as different only once the configurations are known to differ at all.
  if (overall.p >= alpha) for (const test of tests) test.better = null;
  const different = new Set(
    tests.flatMap(({ pair: [a, b], better }) => (better === null ? [] : [a * k + b, b * k + a])),
  );

  let listed: PairTest[] = k <= MOST_WITH_ALL_PAIRS.listed ? tests : tests.slice(0, k - 1);
  if (baseline !== null) {
    const withBaseline = order.filter((index) => index !== baseline).map((index): Pair => [index, baseline]);
    listed = testPairs(samples, withBaseline, alpha, family);
  }
  const rows = testInstances(
    samples,
    listed.map(({ pair }) => pair),
    alpha,
    family,
  );
  const findings = {
    ...extent,
    overall,
    ranks: order.map((index) => ({ configuration: labelOf(index), meanRank: meanRanks[index] })),
    groups: groupsOf(order, (a, b) => different.has(a * k + b), everyPair ? k : 1).map((group) => group.map(labelOf)),
    pairs: describePairs(samples, listed, rows),
    rows,
    results,
    parameters: parameterEffects(configurations, ranking, alpha),
  };
  const notes = [...samples.notes, ...scoringNotes(samples), ...sampleNotes(findings, listed)];
  if (!everyPair)
    notes.push(`With ${k} configurations, only the group that does not differ significantly from the best is given.`);
  return {
    conclusion: conclusionOf(findings),
    basis: basisOf(findings, family),
    notes,
    tableNotes: tableNotes(findings, listed.length, family),
    ...findings,
  };
}
