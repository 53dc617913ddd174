import { SAMPLE_RUNS } from "../../statistics/sample.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { totalsOf } from "../../statistics/totals.ts";
import { wilsonInterval } from "../../statistics/wilson.ts";
import { FIGURE_KINDS, GAP_BANDS, MOST_CURVES } from "../catalogue.ts";
import type { ChartData } from "../schema.ts";
import { budgetRange, budgetsIn, gapQuartiles } from "./curves.ts";
import { type Descents, hitAt, readDescents } from "./descents.ts";
import { figureOf } from "./figure.ts";
import { bandCounts, MOST_RATES } from "./outcomes.ts";
import { basisNotes, type Selection, selectBest } from "./selection.ts";
import { type FigureSource, mixesAlgorithms, NoFigureError, rowOf, type Study, studyOf } from "./study.ts";

const BUDGETS = 48;

type Series = Omit<ChartData, "figures">;

function successSeries({ study, entries, instances }: Selection): Series["success"] {
  const targeted = instances.filter(({ targetIs }) => targetIs === "shared");
  const groups: [string, SummaryRow[]][] =
    targeted.length * entries.length <= MOST_RATES
      ? targeted.flatMap((instance) =>
          entries.map((entry): [string, SummaryRow[]] => [instance.label, [rowOf(study, entry, instance)]]),
        )
      : entries.map((entry) => ["all instances", targeted.map((instance) => rowOf(study, entry, instance))]);
  return groups.map(([label, rows]) => {
    const { successes, runs, failed } = totalsOf(rows);
    const [low, high] = wilsonInterval(successes, runs + failed);
    return { configuration: rows[0].configuration, label, rate: successes / (runs + failed), low, high };
  });
}

function seriesOf(selection: Selection, descents: Descents): Series {
  const budgets = budgetsIn([1, budgetRange(descents, "evaluations")[1]], "evaluations", BUDGETS);
  const notes = [...basisNotes(selection, "as a gap of 100%"), ...descents.notes];
  if (mixesAlgorithms(selection.entries)) notes.push("Evaluations do not compare across algorithms.");
  const configurations = selection.entries.map(({ name }) => name);
  const series: Series = {
    configurations,
    notes,
    convergence: [],
    ecdf: [],
    gaps: [],
    success: successSeries(selection),
  };
  for (const [index, configuration] of configurations.entries()) {
    const runs = descents.runs[index].flat();
    const hits = runs.map((run) => hitAt(run, "evaluations"));
    for (const [at, [low, median, high]] of gapQuartiles(runs, "evaluations", budgets).entries()) {
      const evaluations = budgets[at];
      series.convergence.push({ configuration, evaluations, low, median, high });
      series.ecdf.push({
        configuration,
        evaluations,
        share: hits.reduce((count, hit) => count + Number(hit <= evaluations), 0) / runs.length,
      });
    }
    const { runs: counts, failed } = bandCounts(runs);
    counts[counts.length - 1] += failed;
    for (const [at, [band]] of GAP_BANDS.entries())
      series.gaps.push({ configuration, band, share: counts[at] / runs.length });
  }
  return series;
}

function once<Key, Value>(keyOf: (key: Key) => string, make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<string, Value>();
  return (key) => {
    if (!made.has(keyOf(key))) made.set(keyOf(key), make(key));
    return made.get(keyOf(key)) as Value;
  };
}

function unlessNoFigure(error: unknown): null {
  if (error instanceof NoFigureError) return null;
  throw error;
}

/** The figures of the dashboard and the HTML report: each kind that this campaign, or one instance of it, can fill. */
export async function chartData(source: Omit<FigureSource, "label">, compare: Study["compare"]): Promise<ChartData> {
  const { manifest } = source;
  const study = studyOf([{ ...source, label: manifest.name }], once(String, compare), SAMPLE_RUNS);
  const isPart = manifest.instances.some((_, place) => !source.row(place * manifest.configurations.length));
  if (isPart && study.entries.length > MOST_CURVES) study.notes.push("The ranking is that of the whole campaign.");
  const read = once(({ entries }: Selection) => entries.map(({ column }) => column).join(), readDescents);
  const figures: ChartData["figures"] = [];
  for (const kind of FIGURE_KINDS) {
    if (isPart && (kind === "ranks" || kind === "heatmap" || kind === "profile")) continue;
    const figure = await figureOf(study, { kind, top: MOST_CURVES }, read).catch(unlessNoFigure);
    if (figure) figures.push(figure);
  }
  const series = await selectBest(study, MOST_CURVES, "value")
    .then(async (selection) => seriesOf(selection, await read(selection)))
    .catch(unlessNoFigure);
  const configurations = study.entries.length <= MOST_CURVES ? study.entries.map(({ name }) => name) : [];
  return { ...(series ?? { configurations, notes: [], convergence: [], ecdf: [], gaps: [], success: [] }), figures };
}
