import { GAP_BANDS } from "../catalogue.ts";
import type { Bands, Figure, Rates } from "../schema.ts";
import { type Descent, type Descents, hitAt, NO_SOLUTION } from "./descents.ts";
import { basisNotes, type Selection } from "./selection.ts";
import { rowOf } from "./study.ts";

/** Past this many rows, success rates are pooled over the instances. */
export const MOST_RATES = 24;

export function bandCounts(runs: Descent[]): Omit<Bands["rows"][number], "label"> {
  const counts = GAP_BANDS.map(() => 0);
  const done = runs.filter(({ spent }) => spent !== null);
  for (const gap of done.map((run) => run.steps.at(-1)?.gap ?? NO_SOLUTION))
    counts[GAP_BANDS.findIndex(([, most]) => gap <= most)]++;
  return { runs: counts, failed: runs.length - done.length };
}

export function gapsFigure(selection: Selection, descents: Descents): Figure {
  const rows = selection.entries.map(({ label }, index) => ({ label, ...bandCounts(descents.runs[index].flat()) }));
  return {
    kind: "gaps",
    notes: [...basisNotes(selection, "apart"), ...descents.notes],
    content: { type: "bands", rows },
  };
}

/** The table has counted every run's success, unless the figure has another target than the campaign had. */
export async function successFigure(selection: Selection, read: () => Promise<Descents>): Promise<Figure> {
  const { study, entries } = selection;
  const descents = selection.instances.every(({ targetIs }) => targetIs === "shared") ? null : await read();
  const { instances } = descents ?? selection;
  const counts = entries.map((entry, index) =>
    instances.map((instance, at) => {
      const runs = descents?.runs[index][at];
      if (runs) return { hits: runs.filter((run) => hitAt(run, "seconds") < Infinity).length, runs: runs.length };
      const row = rowOf(study, entry, instance);
      return { hits: row.Nsr ?? 0, runs: row.runs + row.failed };
    }),
  );
  const pooled = instances.length === 1 || instances.length * entries.length > MOST_RATES;
  const rows: Rates["rows"] = pooled
    ? entries.map(({ label }, index) => {
        const total = (field: "hits" | "runs"): number => counts[index].reduce((sum, count) => sum + count[field], 0);
        return { label, heading: null, hits: total("hits"), runs: total("runs") };
      })
    : instances.flatMap((instance, at) =>
        entries.map(({ label }, index) => {
          const names =
            entries.length === 1 ? { label: instance.label, heading: label } : { label, heading: instance.label };
          return { ...names, ...counts[index][at] };
        }),
      );
  const intervals =
    pooled && instances.length > 1
      ? "Rates are pooled over the instances. Lines are 95% Wilson intervals, which hold for these instances only."
      : "Lines are 95% Wilson intervals.";
  const notes = [...basisNotes(selection, "as missing the target"), ...(descents?.notes ?? []), intervals];
  return { kind: "success", notes, content: { type: "rates", rows: rows.filter(({ runs }) => runs > 0) } };
}
