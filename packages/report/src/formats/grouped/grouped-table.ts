import { InputError } from "@bafsa/qkp";
import type { Report } from "../../statistics/report.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { caveatsOf } from "../../statistics/totals.ts";
import { type Column, FURTHER_COLUMNS, keyColumns, PAPER_COLUMNS } from "../columns.ts";
import { GROUPED_COLUMNS, type GroupedColumn, groupedColumn } from "./column-names.ts";
import { groupTitles } from "./titles.ts";

/** What a grouped table shows. */
export interface GroupedOptions {
  /** Of text, the most characters in a line: further groups go on below. By default there is no limit. */
  width?: number;
  /** The figures under each configuration. By default f_max, f_avg, Nsr and AT, with f_sd for Nsr if there is no target. */
  columns?: readonly GroupedColumn[];
}

/** One instance's rows, in the order of the configurations. */
export type Line = SummaryRow[];

export interface GroupedTable {
  lines: Line[];
  /** What is the same for all configurations, shown from any row of a line. */
  keys: Column[];
  groups: { title: string; note?: string; columns: Column<Line>[] }[];
  /** What the columns mean. */
  legend: string;
  /** Which figures are marked as best; empty if none can be. */
  bestRule: string;
  caveats: string[];
}

type Merit = (row: SummaryRow) => number | null;

const ofValue =
  (merit: Merit): Merit =>
  (row) =>
    row.failed > 0 || row.unsolved > 0 ? null : merit(row);
/** A run that gives up is quick, so a time counts only where every run reached the target. */
const ofTime: Merit = ({ Nsr, runs, failed, AT }) => (AT !== null && Nsr === runs && failed === 0 ? -AT : null);

/** More is better, and null cannot be best. Iterations and evaluations mean other things in other algorithms. */
const MERITS: Partial<Record<GroupedColumn, Merit>> = {
  f_max: (row) => row.f_max,
  f_avg: ofValue((row) => row.f_avg),
  f_min: ofValue((row) => row.f_min),
  f_median: ofValue((row) => row.f_median),
  gapPercent: ofValue((row) => (row.gapPercent === null ? null : -row.gapPercent)),
  Nsr: ({ Nsr, runs, failed }) => (Nsr ? Nsr / (runs + failed) : null),
  ATsr: ofTime,
  AT: ofTime,
};

/** The rows whose figure is the best of their line, or prints as the best does. */
function bestRows(lines: Line[], { show }: Column, merit: Merit): Set<SummaryRow> {
  return new Set(
    lines.flatMap((line) => {
      const eligible = line.filter((row) => merit(row) !== null);
      if (eligible.length === 0) return [];
      const best = eligible.reduce((a, b) => (Number(merit(b)) > Number(merit(a)) ? b : a));
      const printsAlike = (row: SummaryRow): boolean => row.runs === best.runs && show(row) === show(best);
      return eligible.filter((row) => merit(row) === merit(best) || (row.failed === best.failed && printsAlike(row)));
    }),
  );
}

function bestRuleOf(names: readonly GroupedColumn[], rows: SummaryRow[]): string {
  const ranked = names.filter((name) => MERITS[name] && rows.some((row) => MERITS[name]?.(row) !== null));
  if (ranked.length === 0) return "";
  return [
    `the best ${ranked.join(", ")} of each instance, over all configurations. This is not a test of significance.`,
    ...(ranked.some((name) => MERITS[name] === ofTime) ? ["A time counts only if every run reached the target."] : []),
    ...(rows.some((row) => row.failed > 0) ? ["A result is not marked if failed runs could have made it worse."] : []),
    ...(rows.some((row) => row.unsolved > 0) ? ["A mean is not marked if it leaves out runs with no solution."] : []),
  ].join(" ");
}

function namedColumn(name: string): Column {
  const wanted = groupedColumn(name);
  return [...PAPER_COLUMNS, ...FURTHER_COLUMNS].find(({ field }) => field === wanted) as Column;
}

/** A line for each instance, and a group of columns for each configuration. */
export function groupedTable(
  { manifest, rows }: Pick<Report, "manifest" | "rows">,
  options: GroupedOptions,
): GroupedTable {
  const { configurations, instances } = manifest;
  const { length } = configurations;
  const lines = instances.map((_, at) => rows.slice(at * length, (at + 1) * length));
  const hasTargets = rows.some((row) => row.f_opt !== null);
  const names = [...new Set(options.columns ?? (["f_max", "f_avg", hasTargets ? "Nsr" : "f_sd", "AT"] as const))];
  if (names.length === 0) throw new InputError(`columns: expected at least one of ${GROUPED_COLUMNS.join(", ")}`);
  const figures = names.map((name) => {
    const [column, merit] = [namedColumn(name), MERITS[name]];
    return { column, best: merit && length > 1 ? bestRows(lines, column, merit) : undefined };
  });
  const isCount = ({ field }: Column): boolean => field === "runs" || field === "failed" || field === "unsolved";
  const titles = groupTitles(configurations.map(({ name }) => name));
  const groups = configurations.map((_, at) => {
    const counts = keyColumns(lines.map((line) => line[at])).filter(isCount);
    const columns = [...counts.map((column) => ({ column, best: undefined })), ...figures].map(
      ({ column, best }): Column<Line> => ({
        heading: column.heading,
        show: (line) => column.show(line[at]),
        isBest: best && ((line) => best.has(line[at])),
      }),
    );
    return { ...titles[at], columns };
  });
  const keys = [
    ...keyColumns(lines.map(([first]) => first)).filter((column) => !isCount(column)),
    { heading: "n", show: (row: SummaryRow) => String(row.items) },
    ...(hasTargets ? PAPER_COLUMNS.filter(({ field }) => field === "f_opt" || field === "standing") : []),
  ];
  return {
    lines,
    keys,
    groups,
    legend: figures.map(({ column }) => `${column.heading}: ${column.meaning}.`).join(" "),
    bestRule: length > 1 ? bestRuleOf(names, rows) : "",
    caveats: caveatsOf(rows),
  };
}

/** A column of what a line's rows have in common. */
export function onLines({ heading, isText, show }: Column): Column<Line> {
  return { heading, isText, show: ([first]) => show(first) };
}
