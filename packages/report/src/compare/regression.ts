import { runCount } from "@bafsa/campaign";
import * as z from "zod";
import { showCount, showNames, showWhole } from "../formats/display.ts";
import { compareSamples } from "./compare.ts";
import { showExtent } from "./notes.ts";
import { type ComparedCampaign, collectSamples } from "./samples.ts";
import type { Comparison } from "./schema.ts";
import type { Measure } from "./scoring.ts";
import { runsNeeded } from "./tests/mann-whitney.ts";
import { sum } from "./tests/ranks.ts";

const ALPHA = 0.05;
/** Times drift by several percent from night to night, and enough runs make any drift significant. */
const LEAST_SLOWDOWN = 1.25;

export const regressionSchema = z.object({
  quality: z.boolean().describe("Runs failed, or the values are significantly worse"),
  speed: z.boolean().describe("An evaluation takes significantly longer"),
  failures: z.boolean().describe("Runs failed"),
  sentence: z.string().describe("What is worse, in words"),
});
export type Regression = z.infer<typeof regressionSchema>;

/** How one of a schedule's campaigns stands to an earlier one. */
export interface Verdict {
  regression: Regression | null;
  /** The regression's sentence, or how firmly none was found. Null if nothing failed and nothing was compared. */
  verdict: string | null;
}

/** Each configuration's later runs against its earlier ones. */
async function againstEarlier(
  later: ComparedCampaign,
  earlier: ComparedCampaign,
  measure: Measure,
): Promise<{ name: string; comparison: Comparison; sameCpu: boolean }[]> {
  const labelled = [later, earlier].map((campaign, index) => ({ ...campaign, label: String(index) }));
  const samples = await collectSamples(labelled, measure);
  const places = new Map(samples.configurations.map(({ label }, index) => [label, index]));
  const { configurations } = later.manifest;
  return configurations.flatMap(({ name }) => {
    const pair = labelled.flatMap(({ label }) => places.get(`${label}: ${name}`) ?? []);
    if (pair.length < 2 || samples.instances.length === 0) return [];
    const two = pair.map((index) => samples.configurations[index]);
    const instances = samples.instances.map((each) => ({ ...each, samples: pair.map((index) => each.samples[index]) }));
    // Bonferroni's correction, since any one configuration raises the flag.
    const options = {
      metric: measure === "value" ? measure : "seconds",
      alpha: ALPHA / configurations.length,
    } as const;
    const comparison = compareSamples({ ...samples, configurations: two, instances }, options);
    return { name, comparison, sameCpu: new Set(two.flatMap(({ cpus }) => [...cpus])).size === 1 };
  });
}

function isWorse({ pairs: [{ b, better, wins, losses }] }: Comparison): boolean {
  return better === b || (better === null && losses > wins);
}

function canShowAnything({ blocks, blocksNeeded, alpha, instances, results }: Comparison): boolean {
  return blocks >= blocksNeeded || results.some(({ runs }) => runs >= runsNeeded(alpha, instances));
}

/**
 * Failed runs are a regression whatever came before. Speed is the time of an evaluation, which neither the seeds nor
 * a time limit affect. `earlier.label` is how the sentence names that campaign.
 */
export async function findRegression(later: ComparedCampaign, earlier: ComparedCampaign | null): Promise<Verdict> {
  const failed = later.failures?.length ?? 0;
  // Failures are reported by themselves: among the earlier runs, their penalty would hide worse values now.
  const [now, before] = [later, earlier].map((campaign) => campaign && { ...campaign, failures: [] });
  const values = now && before ? await againstEarlier(now, before, "value") : [];
  const times = now && before ? await againstEarlier(now, before, "secondsPerEvaluation") : [];
  const worse = values.filter(({ comparison }) => isWorse(comparison)).map(({ name }) => name);
  const slower = times
    .filter(({ comparison, sameCpu }) => sameCpu && isWorse(comparison))
    .map(({ name, comparison: { rows } }) => {
      return { name, by: Math.exp(sum(rows.map((row) => Math.log(row.meanA / row.meanB))) / rows.length) };
    })
    .filter(({ by }) => by >= LEAST_SLOWDOWN);
  const setbacks = [
    ...worse.map((name) => `${name} finds significantly worse values`),
    ...slower.map(({ name, by }) => `${name} takes ${by.toFixed(1)} times as long for an evaluation`),
  ];
  const sentence = [
    failed > 0 && `${showWhole(failed)} of ${showCount(runCount(later.manifest), "run")} failed.`,
    setbacks.length > 0 && `Against ${earlier?.label}, ${showNames(setbacks)}.`,
  ]
    .filter(Boolean)
    .join(" ");
  if (sentence) {
    const regression = { quality: worse.length + failed > 0, speed: slower.length > 0, failures: failed > 0, sentence };
    return { regression, verdict: sentence };
  }
  if (!earlier) return { regression: null, verdict: null };
  const [first] = values.map(({ comparison }) => comparison);
  if (!first || !canShowAnything(first))
    return { regression: null, verdict: `Against ${earlier.label}, the runs are too few to show a regression.` };
  const unmatched = later.manifest.configurations.length - values.length;
  const limits = [
    `Against ${earlier.label}, no regression is found on ${showExtent(first)}.`,
    unmatched > 0 && `Not compared, with no earlier results: ${showCount(unmatched, "configuration")}.`,
    (later.runLimit ?? Infinity) < later.manifest.runs && `Runs 1 to ${later.runLimit} were compared.`,
    times.some(({ sameCpu }) => !sameCpu) && "Speed was not compared, because the CPU models differ.",
  ];
  return { regression: null, verdict: limits.filter(Boolean).join(" ") };
}
