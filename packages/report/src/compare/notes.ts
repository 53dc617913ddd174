// What a comparison says besides its conclusion: what it rests on, how runs were scored, and what it cannot show.

import { MISS_PENALTY } from "@bafsa/campaign";
import { showCount, showNames, showWhole } from "../formats/display.ts";
import { cpuWarnings } from "../statistics/cpu-share.ts";
import type { PairTest } from "./pairs.ts";
import type { Samples } from "./samples.ts";
import type { Comparison } from "./schema.ts";
import { seeksTarget } from "./scoring.ts";
import { runsNeeded } from "./tests/mann-whitney.ts";
import { type Method, sum } from "./tests/ranks.ts";

/** A comparison before it is put into words. */
export type Findings = Omit<Comparison, "conclusion" | "basis" | "notes" | "tableNotes">;

const METHODS: Record<Method, string> = {
  exact: "computed exactly",
  permutation: "estimated from random shuffles",
  asymptotic: "a large-sample approximation",
};

function showMatrices(count: number): string {
  return `${showWhole(count)} profit ${count === 1 ? "matrix" : "matrices"}`;
}

/** A number of blocks. Unless some instances share a profit matrix, each is simply an instance. */
function showBlocks(count: number, { instances, blocks }: Findings): string {
  return blocks < instances ? showMatrices(count) : showCount(count, "instance");
}

/** The instances, and their profit matrices where those are fewer. */
export function showExtent({ instances, blocks }: Pick<Findings, "instances" | "blocks">): string {
  return showCount(instances, "instance") + (blocks < instances ? ` of ${showMatrices(blocks)}` : "");
}

/** Null unless there are too few blocks for any pair to differ significantly. */
export function smallSampleNote(findings: Findings): string | null {
  const { blocks, blocksNeeded } = findings;
  if (blocks >= blocksNeeded) return null;
  return `The sample is too small for any pair to differ significantly: that takes at least ${showBlocks(blocksNeeded, findings)}.`;
}

export function nobodyHits({ results }: Findings): boolean {
  return results.every(({ hits }) => hits === 0);
}

/** `family` is the number of pairs that the adjustment covers. */
export function basisOf(findings: Findings, family: number): string {
  const { ranks, instances, blocks, runs, alpha, overall, parameters, baseline } = findings;
  const failed = runs.failed > 0 ? ` and ${showCount(runs.failed, "failed run")}` : "";
  const combined = blocks < instances ? `, in ${showCount(blocks, "block")} (one for each profit matrix)` : "";
  const adjusted = [
    family > 1 && `the ${showWhole(family)} pairs`,
    family * instances > 1 && `the ${showWhole(family * instances)} tests on single instances`,
    parameters.length > 1 && `the ${showWhole(parameters.length)} parameters`,
  ].filter((part) => part !== false);
  const statesOverall = !nobodyHits(findings) && (baseline === null || ranks.length === 2);
  return [
    `Based on ${showCount(runs.recorded, "run")}${failed} of ${showCount(ranks.length, "configuration")} on ` +
      `${showCount(instances, "instance")}${combined}, at the significance level ${alpha}.`,
    overall && statesOverall && `The p-value in the conclusion is ${METHODS[overall.method]}, and is not adjusted.`,
    adjusted.length > 0 && `Adjusted p-values have Holm's adjustment over ${adjusted.join(", and separately over ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The runs that did not count as what they measured, and times that do not compare. */
export function scoringNotes({ measure, configurations, instances }: Samples): string[] {
  const notes: string[] = [];
  const all = instances.flatMap(({ samples }) => samples);
  const failed = sum(all.map((sample) => sample.failed));
  if (failed > 0) {
    const names = configurations.filter((_, index) => instances.some(({ samples }) => samples[index].failed > 0));
    const penalty = seeksTarget(measure) ? "as two misses" : "as no better than the empty knapsack";
    notes.push(
      `${showCount(failed, "run")} failed, of ${showNames(names.map(({ label }) => label))}. A failed run ranks last, and counts in a mean ${penalty}.`,
    );
  }
  const misses = sum(all.map(({ runs, hits }) => runs - (hits ?? runs)));
  if (misses > 0) {
    notes.push(
      `${showCount(misses, "run")} missed the target. A miss ranks after every hit, and counts in a mean as ${MISS_PENALTY} times the longest run on its instance.`,
    );
  }
  const unreached = instances.filter(({ samples }) => samples.every(({ hits }) => hits === 0)).length;
  if (unreached > 0)
    notes.push(`On ${showCount(unreached, "instance")} no run reached the target, so none wins there.`);
  const cpus = new Set(configurations.flatMap((configuration) => [...configuration.cpus]));
  if (measure === "seconds" && cpus.size > 1) notes.push(`The times mix CPU models: ${[...cpus].sort().join("; ")}.`);
  const timed = configurations.filter(({ timeLimit }) => measure.startsWith("seconds") || timeLimit !== null);
  notes.push(
    ...cpuWarnings(
      timed.map(({ label, cpuShare: { runs, seconds, share } }) => ({ name: label, runs, seconds, share })),
    ),
  );
  return notes;
}

/** Why the sample shows less than its size suggests. The conclusion itself says if it is too small. */
export function sampleNotes(findings: Findings, tests: PairTest[]): string[] {
  const { instances, blocks, blocksNeeded } = findings;
  const notes: string[] = [];
  const differing = tests.reduce((most, test) => Math.max(most, test.differing), 0);
  if (blocks < instances)
    notes.push("The capacities of one profit matrix are not independent, so the tests over instances combine them.");
  if (blocks >= blocksNeeded && differing < blocksNeeded) {
    notes.push(
      `No pair differs at all on more than ${showBlocks(differing, findings)}, too few to be significant: that takes at least ${blocksNeeded}. Harder instances may tell them apart.`,
    );
  }
  return notes;
}

/** What the tables of pairs and of single instances leave out, or cannot show. `listed` of the `family` of pairs are in them. */
export function tableNotes({ instances, alpha, results, ranks }: Findings, listed: number, family: number): string[] {
  const notes: string[] = [];
  const mostRuns = results.reduce((most, { runs, failed }) => Math.max(most, runs + failed), 0);
  const leastRuns = runsNeeded(alpha, family * instances);
  if (mostRuns < leastRuns)
    notes.push(
      `With ${showCount(mostRuns, "run")} each, no difference on a single instance can be significant: that takes at least ${leastRuns}.`,
    );
  if (listed < family)
    notes.push(`Only the pairs that include the best-ranked, ${ranks[0].configuration}, are listed.`);
  return notes;
}
