import type { Curves, Figure } from "../schema.ts";
import { type Budget, type Descent, type Descents, hitAt, NO_SOLUTION } from "./descents.ts";
import { basisNotes, matrixCount, matrixWeights, rowsOf, type Selection } from "./selection.ts";
import { mixesAlgorithms, NoFigureError } from "./study.ts";

const BUDGETS = 120;
const MOST_STEPS = 300;
/** More bands than this hide each other. */
const MOST_BANDS = 3;

type Step = [x: number, y: number];

function quantile(sorted: Float64Array, share: number): number {
  const at = share * (sorted.length - 1);
  return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
}

/** The quartiles of the runs' gaps at each of the rising `limits`. */
export function gapQuartiles(
  runs: Descent[],
  budget: Budget,
  limits: number[],
): [low: number, median: number, high: number][] {
  // One pass over each run's steps fills its column: a search for each limit would take most of a short campaign's report.
  const gaps = new Float64Array(limits.length * runs.length);
  for (const [column, { steps }] of runs.entries()) {
    let [next, gap] = [0, NO_SOLUTION];
    const spent = steps.map((step) => step[budget]);
    for (let row = 0; row < limits.length; row++) {
      while (next < spent.length && spent[next] <= limits[row]) gap = steps[next++].gap;
      gaps[row * runs.length + column] = gap;
    }
  }
  return limits.map((_, row) => {
    const sorted = gaps.subarray(row * runs.length, (row + 1) * runs.length).sort();
    return [quantile(sorted, 0.25), quantile(sorted, 0.5), quantile(sorted, 0.75)];
  });
}

/** From the first solution of any run to the end of the longest. */
export function budgetRange({ runs }: Descents, budget: Budget): [number, number] {
  let [least, most] = [Infinity, 0];
  for (const { steps, spent } of runs.flat(2)) {
    if (!spent) continue;
    least = Math.min(least, (steps[0] ?? spent)[budget]);
    most = Math.max(most, spent[budget], (steps.at(-1) ?? spent)[budget]);
  }
  if (most === 0) throw new NoFigureError("every run failed");
  return [least, Math.max(most, 2 * least)];
}

/** Budgets evenly spread on a logarithmic axis. */
export function budgetsIn([least, most]: [number, number], budget: Budget, count: number): number[] {
  const spread = Array.from({ length: count }, (_, step) => least * (most / least) ** (step / count));
  return [...new Set([...(budget === "evaluations" ? spread.map(Math.round) : spread), most])];
}

function budgetNotes(selection: Selection, budget: Budget): string[] {
  if (budget === "evaluations") {
    return mixesAlgorithms(selection.entries)
      ? ["Each algorithm counts evaluations in its own way, so the curves do not compare speed."]
      : [];
  }
  const cpus = new Set(rowsOf(selection).flatMap((row) => row.cpus)).size;
  return cpus > 1 ? [`The times mix ${cpus} CPU models.`] : [];
}

function budgetLabel({ entries }: Selection, budget: Budget): string {
  return budget === "evaluations" && mixesAlgorithms(entries)
    ? "evaluations (not comparable across algorithms)"
    : budget;
}

/** The running sum of the weights in percent, at each finite x. Of very many steps, evenly spread ones are kept. */
function cumulative(weighted: Step[]): Step[] {
  const sums = new Map<number, number>();
  let sum = 0;
  for (const [x, weight] of weighted.filter(([x]) => Number.isFinite(x)).sort(([a], [b]) => a - b)) {
    sum += weight;
    sums.set(x, Number((100 * sum).toPrecision(10)));
  }
  const stride = Math.ceil(sums.size / MOST_STEPS);
  return [...sums].filter((_, index) => index % stride === 0 || index === sums.size - 1);
}

/** A curve that lies on the axis is easily overlooked. */
function noHitNotes(curves: Curves["curves"]): string[] {
  const never = curves.filter(({ steps }) => steps.length === 0).map(({ label }) => label);
  if (never.length === curves.length) return ["No run reached the target."];
  return never.length > 0 ? [`Never reached the target: ${never.join("; ")}.`] : [];
}

export function convergenceFigure(selection: Selection, descents: Descents, budget: Budget): Figure {
  const xRange = budgetRange(descents, budget);
  const banded = selection.entries.length <= MOST_BANDS;
  const curves = selection.entries.map(({ label }, index): Curves["curves"][number] => {
    const runs = descents.runs[index].flat();
    const limits = budgetsIn(xRange, budget, BUDGETS);
    const points = gapQuartiles(runs, budget, limits).map((quartiles, at) => [limits[at], ...quartiles]);
    const steps = points.map(([x, , median]): Step => [x, median]).filter(([, y], at) => y !== points[at - 1]?.[2]);
    return { label, steps, band: banded ? points.map(([x, low, , high]) => [x, low, high]) : [] };
  });
  const notes = [...basisNotes(selection, "as a gap of 100%"), ...descents.notes, ...budgetNotes(selection, budget)];
  if (banded) notes.push("Bands span the quartiles.");
  const axes = { xLabel: budgetLabel(selection, budget), xRange, yLabel: "median gap to target (%)" };
  return { kind: "convergence", notes, content: { type: "curves", ...axes, yScale: "gap", curves } };
}

export function timeToTargetFigure(selection: Selection, descents: Descents, budget: Budget): Figure {
  const curves = selection.entries.map(({ label }, index) => {
    const runs = descents.runs[index].flat();
    return { label, steps: cumulative(runs.map((run) => [hitAt(run, budget), 1 / runs.length])), band: [] };
  });
  const [least, most] = budgetRange(descents, budget);
  const firstHit = Math.min(...curves.map(({ steps }) => steps[0]?.[0] ?? Infinity));
  const xRange: [number, number] = [Number.isFinite(firstHit) ? Math.max(least, firstHit / 2) : least, most];
  const notes = [
    ...basisNotes(selection, "as missing the target"),
    ...descents.notes,
    ...budgetNotes(selection, budget),
    ...noHitNotes(curves),
  ];
  const axes = { xLabel: budgetLabel(selection, budget), xRange, yLabel: "runs at the target (%)" };
  return { kind: "time-to-target", notes, content: { type: "curves", ...axes, yScale: "share", curves } };
}

/** ERT: all that the runs spent in seeking the target, for each hit. A failed run is charged `longest`. */
function expectedCost(runs: Descent[], budget: Budget, longest: number): number {
  const hits = runs.filter((run) => hitAt(run, budget) < Infinity).length;
  const cost = runs.reduce((sum, run) => sum + Math.min(hitAt(run, budget), run.spent?.[budget] ?? longest), 0);
  return hits === 0 ? Infinity : cost / hits;
}

/** Dolan and Moré's profile of the expected cost. An instance that nobody solves stays in the denominator. */
export function profileFigure(selection: Selection, descents: Descents, budget: Budget): Figure {
  const { entries } = selection;
  const { instances, runs } = descents;
  if (entries.length < 2) throw new NoFigureError("a performance profile needs two or more configurations with runs");
  if (budget === "evaluations" && mixesAlgorithms(entries)) {
    throw new NoFigureError(
      "each algorithm counts evaluations in its own way, so their ratio means nothing: use --x seconds",
    );
  }
  const ratios = instances.map((_, at) => {
    const longest = runs
      .flatMap((cells) => cells[at])
      .reduce((most, run) => Math.max(most, run.spent?.[budget] ?? 0), 0);
    const costs = runs.map((cells) => expectedCost(cells[at], budget, longest));
    return costs.map((cost) => (cost === Infinity ? cost : cost / Math.min(...costs)));
  });
  const weights = matrixWeights(instances);
  const curves = entries.map(({ label }, index) => {
    return { label, steps: cumulative(ratios.map((row, at) => [row[index], weights[at]])), band: [] };
  });
  const widest = Math.max(2, ...curves.map(({ steps }) => steps.at(-1)?.[0] ?? 1));
  const notes = [
    ...basisNotes(selection, "as missing the target after the longest run"),
    ...descents.notes,
    `Ratios are of the expected ${budget} to the target (ERT), among the configurations shown.`,
    ...(matrixCount(instances) < instances.length ? ["Instances that differ only in capacity count as one."] : []),
    ...budgetNotes(selection, budget),
    ...noHitNotes(curves),
  ];
  const xRange: [number, number] = [1, widest ** 1.08];
  const axes = { xLabel: `ratio to the fewest ${budget}`, xRange, yLabel: "instances solved (%)" };
  return { kind: "profile", notes, content: { type: "curves", ...axes, yScale: "share", curves } };
}
