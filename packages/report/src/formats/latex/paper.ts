// The layout and the marks of the paper's tables.
import type { Report } from "../../statistics/report.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { type Column, keyColumns, mainColumns } from "../columns.ts";
import { showCount } from "../display.ts";
import { describeSize } from "../table.ts";
import { type FloatColumn, type FloatGroup, latexProse } from "./float.ts";

const SUCCESSFUL = ["AITsr", "AFEsr", "ATsr", "Nsr"];
const AMONG_ALL = ["f_avg", "f_min", "f_median", "f_sd", "AIT", "AFE", "AT"];
const TIMES = ["AT", "ATsr"];
const HEADINGS: Record<string, string> = { instance: "Prob.", n: "$n$" };
const STANDINGS = {
  "best-known": { mark: "$^\\dagger$", meaning: "Best published value, not proven optimal." },
  given: { mark: "$^\\ddagger$", meaning: "Target given by the user." },
};

function standingMark({ standing }: SummaryRow): string {
  return standing && standing !== "proven" ? STANDINGS[standing].mark : "";
}

/** With the paper's heading, and a mark on a target that is not proven. */
export function keyColumn(column: Column): FloatColumn<SummaryRow> {
  const { heading } = column;
  return { ...column, latexHeading: HEADINGS[heading], mark: heading === "f_opt" ? standingMark : undefined };
}

export function standingNotes(rows: SummaryRow[]): string[] {
  return Object.entries(STANDINGS)
    .filter(([standing]) => rows.some((row) => row.standing === standing))
    .map(([, { mark, meaning }]) => mark + meaning);
}

/** The columns under their spanning headings. The first group tells the instances apart. */
export function groupsOf(rows: SummaryRow[], runs: number): FloatGroup<SummaryRow>[] {
  const keys = keyColumns(rows).filter(({ heading }) => heading !== "configuration");
  const main = mainColumns(rows).filter(({ heading }) => heading !== "standing");
  const named = (headings: string[]): Column[] => headings.flatMap((one) => main.filter((c) => c.heading === one));
  const [successful, all, bounds] = [
    SUCCESSFUL,
    AMONG_ALL,
    ["upper bound", "within %", "bound from", "claimed bound", "claimed optimal"],
  ].map(named);
  const first = main.filter((column) => ![...successful, ...all, ...bounds].includes(column));
  const complete = rows.every((row) => row.runs === runs);
  const items: Column = { heading: "n", show: (row) => String(row.items) };
  return [
    { title: "", columns: [...keys.toSpliced(1, 0, items), ...first].map(keyColumn) },
    { title: "successful runs", columns: successful },
    { title: `among ${complete ? showCount(runs, "run") : "the runs done"}`, columns: all },
    { title: "", columns: bounds },
  ].filter(({ columns }) => columns.length > 0);
}

export function captionOf(
  { manifest, rows }: Pick<Report, "manifest" | "rows">,
  groups: { columns: { heading: string }[] }[],
): string {
  const hasTimes = groups.some(({ columns }) => columns.some(({ heading }) => TIMES.includes(heading)));
  const size = describeSize(manifest).replaceAll(" x ", " $\\times$ ");
  const unfinished = rows.some((row) => row.missing > 0) ? " (unfinished)" : "";
  return `Results of ${latexProse(manifest.name)}${unfinished}: ${size}, seed ${manifest.seed}.${hasTimes ? " Times are in seconds." : ""}`;
}
