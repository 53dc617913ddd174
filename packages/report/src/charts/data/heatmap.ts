import { InputError } from "@bafsa/qkp";
import type { Metric } from "../../compare/schema.ts";
import { showCount } from "../../formats/display.ts";
import { distinctLabels } from "../../formats/labels.ts";
import { withoutFolders } from "../../formats/published/paths.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import type { FigureOptions } from "../options.ts";
import type { Figure, Heatmap } from "../schema.ts";
import { gapOf, NO_SOLUTION } from "./descents.ts";
import { comparisonNotes } from "./ranks.ts";
import { basisNotes, matrixCount, matrixWeights, rankingOf, selectionOf } from "./selection.ts";
import { type Entry, NoFigureError, rowOf, type SharedInstance, type Study } from "./study.ts";

/** The configurations of one algorithm, and the values of each setting that varies among them. */
interface Grid {
  entries: Entry[];
  values: Map<string, string[]>;
}

interface Shading extends Pick<Heatmap, "quantity" | "better"> {
  scores: Map<Entry, number>;
  notes: string[];
}

function settingsOf({ configuration: { parameters, timeLimit, maxIterations } }: Entry): Map<string, string> {
  return new Map(
    Object.entries({ ...parameters, timeLimit, maxIterations }).map(([name, value]) => [name, String(value ?? "none")]),
  );
}

function inOrder(a: string, b: string): number {
  return Number(a) - Number(b) || a.localeCompare(b, "en", { numeric: true });
}

function gridOf(entries: Entry[]): Grid {
  const settings = entries.map(settingsOf);
  const names = [...new Set(settings.flatMap((setting) => [...setting.keys()]))];
  const values = names.map((name): [string, string[]] => [
    name,
    [...new Set(settings.map((setting) => setting.get(name) ?? "none"))].sort(inOrder),
  ]);
  return {
    entries,
    values: new Map(values.filter(([, list]) => list.length > 1).sort(([, a], [, b]) => b.length - a.length)),
  };
}

/** The largest grid that has these parameters, or any two. */
function chooseGrid(entries: Entry[], parameters: string[] = []): Grid {
  if (parameters.length > 0 && parameters[0] === parameters[1])
    throw new InputError("a heatmap needs two different parameters");
  const algorithms = [...new Set(entries.map(({ configuration }) => configuration.algorithm))];
  const grids = algorithms.map((algorithm) =>
    gridOf(entries.filter(({ configuration }) => configuration.algorithm === algorithm)),
  );
  const [grid] = grids
    .filter(({ values }) => values.size >= 2 && parameters.every((name) => values.has(name)))
    .sort((a, b) => b.entries.length - a.entries.length);
  if (grid) return grid;
  const varying = grids.flatMap(({ values }, index) =>
    values.size > 0 ? `${algorithms[index]} varies in ${[...values.keys()].join(", ")}` : [],
  );
  const wanted = parameters.length > 0 ? parameters.join(" and ") : "two parameters";
  throw new NoFigureError(
    `a heatmap needs a grid over ${wanted} of one algorithm, but ${varying.join("; ") || "no parameter varies"}`,
  );
}

async function byRank(study: Study, metric: Metric): Promise<Shading> {
  const comparison = await study.compare(metric);
  const scores = new Map(rankingOf(study, comparison).map(({ entry, meanRank }) => [entry, meanRank]));
  return {
    quantity: `mean rank in ${metric}, of ${scores.size}`,
    better: "lower",
    scores,
    notes: comparisonNotes(comparison),
  };
}

function byTable(study: Study, grid: Grid, shade: "gap" | "success"): Shading {
  const selection = selectionOf(study, grid.entries);
  const { entries, instances } = selection;
  if (shade === "success" && instances.some(({ targetIs }) => targetIs !== "shared")) {
    throw new NoFigureError("a heatmap of success rates needs one target for every instance: use --shade gap or rank");
  }
  const sum = (row: SummaryRow, instance: SharedInstance): number =>
    shade === "success"
      ? 100 * (row.Nsr ?? 0)
      : (row.runs - row.unsolved) * gapOf(row.f_avg ?? 0, instance) + (row.failed + row.unsolved) * NO_SOLUTION;
  const weights = matrixWeights(instances);
  const score = (entry: Entry): number =>
    instances.reduce((total, instance, at) => {
      const row = rowOf(study, entry, instance);
      return total + (weights[at] * sum(row, instance)) / (row.runs + row.failed);
    }, 0);
  const notes = basisNotes(selection, shade === "gap" ? "as a gap of 100%" : "as missing the target");
  if (matrixCount(instances) < instances.length) notes.push("Instances that differ only in capacity count as one.");
  const scores = new Map(entries.map((entry) => [entry, score(entry)]));
  return shade === "gap"
    ? { quantity: "mean gap to target (%)", better: "lower", scores, notes }
    : { quantity: "runs at the target (%)", better: "higher", scores, notes };
}

export async function heatmapFigure(
  study: Study,
  { parameters, shade = "rank", metric = "value" }: FigureOptions,
): Promise<Figure> {
  const grid = chooseGrid(study.entries, parameters);
  const [yName, xName] = parameters?.toReversed() ?? grid.values.keys();
  const [xValues, yValues] = [xName, yName].map((name) => grid.values.get(name) ?? []);
  const { scores, notes, ...quantity } = shade === "rank" ? await byRank(study, metric) : byTable(study, grid, shade);
  const members = yValues.map(() => xValues.map((): number[] => []));
  for (const entry of grid.entries) {
    const [settings, score] = [settingsOf(entry), scores.get(entry)];
    const [row, column] = [
      yValues.indexOf(settings.get(yName) ?? "none"),
      xValues.indexOf(settings.get(xName) ?? "none"),
    ];
    if (score !== undefined) members[row][column].push(score);
  }
  const cells = members.map((row) =>
    row.map((list) => (list.length > 0 ? list.reduce((a, b) => a + b) / list.length : null)),
  );
  const pooled = [...grid.values.keys()].filter((name) => name !== xName && name !== yName);
  if (grid.entries.some(({ source }) => source !== grid.entries[0].source)) pooled.push("the campaigns");
  const sizes = new Set(
    members
      .flat()
      .map(({ length }) => length)
      .filter((size) => size > 0),
  );
  const others = study.entries.length - grid.entries.length;
  const own = [
    pooled.length > 0 && `Each cell is a mean over ${pooled.join(", ")}.`,
    sizes.size > 1 && "The cells hold different numbers of configurations, so they may differ for that alone.",
    others > 0 &&
      `Only ${grid.entries[0].configuration.algorithm} is shown, without ${showCount(others, "other configuration")}.`,
    cells.flat().includes(null) && "A blank cell has no runs.",
  ].filter((note) => note !== false);
  const axis = (name: string, values: string[]): Heatmap["x"] => ({
    name,
    values: distinctLabels(values.map(withoutFolders)),
  });
  return {
    kind: "heatmap",
    notes: [...own, ...notes],
    content: { type: "heatmap", x: axis(xName, xValues), y: axis(yName, yValues), ...quantity, cells },
  };
}
