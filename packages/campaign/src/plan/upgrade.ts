// A release chooses part of each plan: its algorithms' versions, the published targets and the bounds.
// A stored campaign keeps the choices that it was planned with, whichever release opens it.
import { isDeepStrictEqual } from "node:util";
import { InputError, knownSince } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import { algorithms } from "@bafsa/solvers";
import { shellWord } from "../run/replay.ts";
import { isBuiltIn, withNewParameters } from "../spec/configurations.ts";
import { unfinishedConfigurations } from "./cells.ts";
import { plannedBound } from "./instance-bound.ts";
import { type Configuration, type Manifest, type PlannedInstance, plannedInstanceSchema } from "./manifest.ts";
import { targetChoiceOf } from "./target.ts";

function sameTargetValue({ target: a }: PlannedInstance, { target: b }: PlannedInstance): boolean {
  return a?.value === b?.value && a?.tolerance === b?.tolerance;
}

/** Whether one `target` in a campaign file could have given both: `stored` in that release, and `planned` in this one. */
function sameTargetChoice(planned: PlannedInstance, stored: PlannedInstance, release: string): boolean {
  const [now, then] = [targetChoiceOf(planned.target), targetChoiceOf(stored.target)];
  if (now === then) return true;
  // "known" gives no target in a release that has no published value for the instance.
  const since = knownSince(planned.hash);
  if (since === null) return now === "none" && then === "known";
  return now === "known" && then === "none" && since.localeCompare(release, "en", { numeric: true }) > 0;
}

function instanceAsStored(
  planned: PlannedInstance,
  stored: PlannedInstance | undefined,
  release: string,
): PlannedInstance {
  if (planned.hash !== stored?.hash || planned.capacity !== stored.capacity) return planned;
  if (!sameTargetValue(planned, stored) && !sameTargetChoice(planned, stored, release)) return planned;
  const { boundMethod, boundSeconds, ...rest } = planned;
  // The schema puts the fields back in their stored order, so that a finished campaign's file is not rewritten.
  return plannedInstanceSchema.parse({ ...rest, target: stored.target, ...plannedBound(stored) });
}

function configurationAsStored(planned: Configuration, stored: Configuration | undefined): Configuration {
  // The version of a user's own algorithm is the user's choice, so a new one makes another campaign.
  if (planned.algorithm !== stored?.algorithm || !isBuiltIn(planned.algorithm)) return planned;
  const sameParameters = isDeepStrictEqual(planned.parameters, withNewParameters(stored).parameters);
  return { ...planned, version: stored.version, parameters: (sameParameters ? stored : planned).parameters };
}

/** A new plan with the choices of the release that planned `stored`. What still differs from `stored`, the user changed. */
export function asStored(planned: Manifest, stored: Manifest): Manifest {
  const { instances, configurations, versions, createdAt } = stored;
  return {
    ...planned,
    instances: planned.instances.map((instance, index) => instanceAsStored(instance, instances[index], versions.bafsa)),
    configurations: planned.configurations.map((each, index) => configurationAsStored(each, configurations[index])),
    versions,
    createdAt,
  };
}

/** Each built-in algorithm whose installed version is another, in words. */
function changedVersions(configurations: Configuration[]): string[] {
  const changes = configurations.flatMap(({ algorithm, version }) => {
    const installed = algorithms.get(algorithm)?.version ?? version;
    return installed === version ? [] : `${algorithm} version ${version} (this release has version ${installed})`;
  });
  return [...new Set(changes)];
}

/** Throws if a run that the folder lacks needs a version of an algorithm that this release does not have. */
export function checkFinishable(dir: string, manifest: Manifest, has: (cell: number, run: number) => boolean): void {
  const lacksRuns = (cell: number): boolean => {
    for (let run = manifest.runs; run >= 1; run--) if (!has(cell, run)) return true;
    return false;
  };
  const changes = changedVersions(unfinishedConfigurations(manifest, lacksRuns));
  if (changes.length === 0) return;
  throw new InputError(
    `the campaign in ${dir} needs more runs of ${changes.join(" and ")}, and a campaign cannot mix two versions. ` +
      `Its results are kept: "bafsa report ${shellWord(dir)}" prints them. ` +
      `To finish it, run the same command with bafsa ${manifest.versions.bafsa}. To start again, choose another folder with --out.`,
  );
}

/** What a stored campaign has kept, where this release's plan of it has something else. */
export function upgradeNotes(stored: Manifest, planned: Manifest): string[] {
  const kept = changedVersions(stored.configurations);
  const keep = (what: string, differs: (a: PlannedInstance, b: PlannedInstance) => boolean): void => {
    const found = stored.instances.filter((instance, index) => differs(instance, planned.instances[index]));
    if (found.length === 0) return;
    const which = found.length === 1 ? quoted(found[0].name) : `${found.length} instances`;
    kept.push(`the earlier ${what} of ${which}`);
  };
  keep("target", (a, b) => !sameTargetValue(a, b));
  // The same extra time gives a slightly different bound on each occasion, which is not worth a note.
  keep(
    "upper bound",
    (a, b) => a.upperBound !== b.upperBound && !(a.boundSeconds && a.boundSeconds === b.boundSeconds),
  );
  if (kept.length === 0) return [];
  return [
    `This campaign was planned by bafsa ${stored.versions.bafsa}, and keeps ${kept.join(", and ")}.`,
    "To use this release's instead, choose another folder with --out.",
  ];
}

/** To end a sentence on workers that lack the campaign's version of these algorithms. Empty for users' own. */
export function workerAdvice({ versions }: Manifest, lacking: string[]): string {
  if (!lacking.some(isBuiltIn)) return "";
  return (
    ` (bafsa ${versions.bafsa} planned the campaign, and a worker of that release can finish it; ` +
    "to start again, cancel it and run its campaign file with another --out)"
  );
}
