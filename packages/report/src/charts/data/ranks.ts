import { showExtent, smallSampleNote } from "../../compare/notes.ts";
import type { Comparison, Metric } from "../../compare/schema.ts";
import { withoutFolders } from "../../formats/published/paths.ts";
import type { Figure } from "../schema.ts";
import { rankingOf, topNote } from "./selection.ts";
import { NoFigureError, type Study } from "./study.ts";

/** What a comparison rests on. A figure lacks the conclusion, which is where a small sample is otherwise named. */
export function comparisonNotes(comparison: Comparison): string[] {
  const tooSmall = smallSampleNote(comparison);
  return [
    `Ranked on ${showExtent(comparison)}.`,
    ...comparison.notes.map(withoutFolders),
    ...(tooSmall ? [tooSmall] : []),
  ];
}

export async function ranksFigure(study: Study, top: number, metric: Metric): Promise<Figure> {
  if (study.entries.length < 2) throw new NoFigureError("a ranking needs two or more configurations");
  const comparison = await study.compare(metric);
  const ranking = rankingOf(study, comparison);
  const places = new Map(ranking.map(({ entry }, place) => [entry.name, place]));
  const spans = comparison.groups.map((names): [number, number] => {
    const first = places.get(names[0]) ?? 0;
    return [first, first + names.length - 1];
  });
  // Of the groups that go on past the last row, the first holds all that the others show.
  const groups = spans.filter(([first], index) => first < top && (index === 0 || spans[index - 1][1] < top));
  const test = `at the ${Number((100 * comparison.alpha).toPrecision(6))}% level${ranking.length > 2 ? ", with adjusted p-values" : ""}`;
  const notes = [
    ...(ranking.length > top ? [topNote(ranking, top, metric)] : []),
    groups.length > 0
      ? `A bar joins configurations that do not differ significantly (${test}), which does not make them equal.`
      : `Of the neighbours in this ranking that were tested, all differ significantly (${test}).`,
    ...(groups.some(([, last]) => last >= top) ? ["An arrow marks a group that continues below the last row."] : []),
    ...comparisonNotes(comparison),
  ];
  const rows = ranking.slice(0, top).map(({ entry, meanRank }) => ({ label: entry.label, meanRank }));
  return {
    kind: "ranks",
    notes,
    content: { type: "ranks", xLabel: `mean rank in ${metric} (1 is best)`, total: ranking.length, rows, groups },
  };
}
