import { showExtent } from "../../compare/notes.ts";
import type { Comparison, Metric } from "../../compare/schema.ts";
import { showCount, showWhole } from "../../formats/display.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { totalsOf } from "../../statistics/totals.ts";
import { type Entry, NoFigureError, rowOf, type SharedInstance, type Study } from "./study.ts";

/** The configurations that a figure shows, and the instances on which all of them have runs. */
export interface Selection {
  study: Study;
  entries: Entry[];
  instances: SharedInstance[];
  notes: string[];
}

export interface Ranked {
  entry: Entry;
  meanRank: number;
}

const hasRuns = ({ runs, failed }: SummaryRow): boolean => runs + failed > 0;

/** The comparison's ranking, best first. */
export function rankingOf({ entries }: Study, { ranks, overall, conclusion }: Comparison): Ranked[] {
  if (!overall) throw new NoFigureError(`the configurations cannot be ranked: ${conclusion}`);
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  return ranks.map(({ configuration, meanRank }) => ({ entry: byName.get(configuration) as Entry, meanRank }));
}

export function topNote(ranking: Ranked[], top: number, metric: Metric): string {
  const tied = ranking.slice(top).filter(({ meanRank }) => meanRank === ranking[top - 1].meanRank).length;
  const ties = tied > 0 ? `; the last is tied with ${showWhole(tied)} not shown` : "";
  return `The best ${top} of ${showWhole(ranking.length)} configurations, by mean rank in ${metric}${ties}.`;
}

/** Leaves out what has no runs yet, since figures over different instances would not compare. */
export function selectionOf(study: Study, wanted: Entry[], notes: string[] = []): Selection {
  const entries = wanted.filter((entry) => study.instances.some((instance) => hasRuns(rowOf(study, entry, instance))));
  const instances = study.instances.filter(
    (instance) => Number.isFinite(instance.target) && entries.every((entry) => hasRuns(rowOf(study, entry, instance))),
  );
  if (entries.length === 0) throw new NoFigureError("there are no runs to draw yet");
  const unsolved = study.instances.filter(
    (instance) =>
      !Number.isFinite(instance.target) && entries.some((entry) => rowOf(study, entry, instance).unsolved > 0),
  ).length;
  if (unsolved === study.instances.length) throw new NoFigureError("no run has a solution");
  if (instances.length === 0) throw new NoFigureError("no instance has results of every configuration yet");
  const [idle, unfinished] = [wanted.length - entries.length, study.instances.length - instances.length - unsolved];
  const own = [
    idle > 0 && `Left out: ${showCount(idle, "configuration")} without runs.`,
    unsolved > 0 && `Left out: ${showCount(unsolved, "instance")} on which no run has a solution.`,
    unfinished > 0 && `Left out: ${showCount(unfinished, "instance")} without results of every configuration.`,
  ].filter((note) => note !== false);
  return { study, entries, instances, notes: [...notes, ...study.notes, ...own] };
}

/** All the configurations if there are at most `top`, and else the best in the ranking of all. */
export async function selectBest(study: Study, top: number, metric: Metric): Promise<Selection> {
  if (study.entries.length <= top) return selectionOf(study, study.entries);
  const ranking = rankingOf(study, await study.compare(metric));
  const unranked = study.entries.length - ranking.length;
  const notes = [
    ranking.length > top && topNote(ranking, top, metric),
    unranked > 0 && `Left out: ${showCount(unranked, "configuration")} without runs.`,
  ].filter((note) => note !== false);
  return selectionOf(
    study,
    ranking.slice(0, top).map(({ entry }) => entry),
    notes,
  );
}

export function rowsOf({ study, entries, instances }: Selection): SummaryRow[] {
  return entries.flatMap((entry) => instances.map((instance) => rowOf(study, entry, instance)));
}

export function matrixCount(instances: SharedInstance[]): number {
  return new Set(instances.map(({ hash }) => hash)).size;
}

/** Weights that add up to 1 and give each profit matrix the same, since its capacities are not independent. */
export function matrixWeights(instances: SharedInstance[]): number[] {
  const counts = new Map<string, number>();
  for (const { hash } of instances) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  return instances.map(({ hash }) => 1 / counts.size / (counts.get(hash) ?? 1));
}

/** What a figure rests on. `failedRuns` says how it counts them. */
export function basisNotes(selection: Selection, failedRuns: string): string[] {
  const { study, entries, instances } = selection;
  const { runs, failed, missing } = totalsOf(rowsOf(selection));
  const unsolved = rowsOf(selection).reduce((total, row) => total + row.unsolved, 0);
  const planned = [...new Set(entries.map(({ source }) => study.sources[source].manifest.runs))];
  const each = planned.length === 1 ? showCount(planned[0], "run") : `${planned.join(" or ")} runs`;
  const count = (targetIs: SharedInstance["targetIs"]): number =>
    instances.filter((instance) => instance.targetIs === targetIs).length;
  const where = (some: number): string => (some === instances.length ? "" : ` on ${showCount(some, "instance")}`);
  return [
    instances.length === 1
      ? `${each} on ${instances[0].label}.`
      : `${each} on each of ${showExtent({ instances: instances.length, blocks: matrixCount(instances) })}.`,
    ...selection.notes,
    count("assumed") > 0 && `No target was set${where(count("assumed"))}: the best value found stands in for it.`,
    count("lowest") > 0 &&
      `The campaigns' targets differ${where(count("lowest"))}: the lowest is used, since runs stopped there.`,
    missing > 0 && `Unfinished: ${showWhole(missing)} of ${showWhole(runs + failed + missing)} runs are missing.`,
    failed > 0 && `${showCount(failed, "run")} failed, counted ${failedRuns}.`,
    unsolved > 0 && `${showCount(unsolved, "run")} ended with no solution, which counts as a miss with a gap of 100%.`,
  ].filter((note) => note !== false);
}
