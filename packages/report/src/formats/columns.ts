import { MEANINGS } from "../statistics/meanings.ts";
import type { SummaryRow } from "../statistics/summary.ts";
import { showGap, showRounded, showValue } from "./display.ts";

/** A column as people read it. An empty text stands for a figure that does not exist. */
export interface Column<Row = SummaryRow> {
  heading: string;
  meaning?: string;
  isText?: boolean;
  /** The field that it shows, by which rows can be sorted. */
  field?: keyof SummaryRow;
  show(row: Row): string;
  /** Whether the figure is the best of its row, and so is bold or starred. */
  isBest?(row: Row): boolean;
}

export function textColumn<Row = SummaryRow>(heading: string, show: (row: Row) => string): Column<Row> {
  return { heading, isText: true, show };
}

type NumericField = {
  [Key in keyof SummaryRow]: SummaryRow[Key] extends number | null ? Key : never;
}[keyof SummaryRow];

function column(
  key: NumericField,
  show: (value: number | null, row: SummaryRow) => string,
  heading: string = key,
): Column {
  return { heading, field: key, meaning: MEANINGS[key], show: (row) => show(row[key] ?? null, row) };
}

const places =
  (decimals: number) =>
  (value: number | null): string =>
    value?.toFixed(decimals) ?? "";
const percent = (share: number): string => (100 * share).toFixed(1);
const seconds = (value: number | null): string => value?.toFixed(value < 1e-4 ? 6 : 4) ?? "";

/** The mean of real values has as many places as the values, or it could print above the best. */
function mean(value: number | null, { f_max }: SummaryRow): string {
  return showRounded(value, Math.max(2, showValue(f_max).split(".")[1]?.length ?? 0));
}

/** What tells the rows apart, and how many runs each covers unless all are complete. */
export function keyColumns(rows: SummaryRow[], severalConfigurations = false): Column[] {
  const configurations = new Set(rows.map((row) => row.configuration)).size;
  const namesRepeat = new Set(rows.map((row) => row.instance)).size * configurations < rows.length;
  const columns: Column[] = [{ ...textColumn("instance", (row) => row.instance), field: "instance" }];
  if (namesRepeat) columns.push(column("capacity", showValue));
  if (severalConfigurations || configurations > 1)
    columns.push({ ...textColumn("configuration", (row) => row.configuration), field: "configuration" });
  if (rows.some((row) => row.failed + row.missing > 0)) columns.push(column("runs", showValue));
  if (rows.some((row) => row.failed > 0)) columns.push(column("failed", showValue));
  if (rows.some((row) => row.unsolved > 0)) columns.push(column("unsolved", showValue));
  return columns;
}

const STANDING: Column = {
  heading: "standing",
  field: "standing",
  meaning: "Whether the target is a proven optimum, the best published value, or given by the user",
  isText: true,
  show: (row) => row.standing ?? "",
};

/** The columns of the paper's Table 2. */
export const PAPER_COLUMNS: Column[] = [
  column("f_opt", showValue),
  STANDING,
  column("f_max", (value, row) => (row.aboveKnown ? "!" : "") + showValue(value)),
  column("f_avg", mean),
  column("Nsr", showValue),
  column("AITsr", places(1)),
  column("AFEsr", places(0)),
  column("ATsr", seconds),
  column("AIT", places(1)),
  column("AFE", places(0)),
  column("AT", seconds),
];

const PROOF_COLUMNS: Column[] = [column("proofNodes", showValue, "nodes"), column("proofSeconds", seconds, "proof s")];
const BOUND_COLUMNS: Column[] = [
  column("upperBound", showValue, "upper bound"),
  column("boundGapPercent", showGap, "within %"),
  { ...textColumn("bound from", (row) => row.boundMethod ?? ""), field: "boundMethod", meaning: MEANINGS.boundMethod },
];

const CLAIM_COLUMNS: Column[] = [
  column("claimedBound", showValue, "claimed bound"),
  column("claimedOptimal", showValue, "claimed optimal"),
];

export const FURTHER_COLUMNS: Column[] = [
  column("f_min", showValue),
  column("f_median", showValue),
  column("f_sd", (value) => showRounded(value, 2)),
  column("gapPercent", places(4), "gap %"),
  {
    heading: "success %",
    meaning: "Share of the runs that reached the target, in percent",
    show: ({ successRate }) => (successRate === null ? "" : percent(successRate)),
  },
  {
    heading: "95% interval",
    meaning: "The Wilson interval of the success rate, in percent",
    show: ({ successLow: low, successHigh: high }) =>
      low === null || high === null ? "" : `${percent(low)}-${percent(high)}`,
  },
  column("ERT", places(0)),
  ...BOUND_COLUMNS,
  ...PROOF_COLUMNS,
];

export function withoutEmpty<Row>(columns: Column<Row>[], rows: Row[]): Column<Row>[] {
  return columns.filter(({ show }) => rows.some((row) => show(row) !== ""));
}

/** The paper's columns. Without any target half of them are empty, and the spread of the values takes their place. */
export function mainColumns(rows: SummaryRow[]): Column[] {
  const proven = rows.every((row) => row.standing === "proven");
  const bounds = withoutEmpty([...(proven ? [] : BOUND_COLUMNS), ...CLAIM_COLUMNS], rows);
  if (rows.some((row) => row.f_opt !== null)) {
    return [...PAPER_COLUMNS.toSpliced(2, 0, ...withoutEmpty(PROOF_COLUMNS, rows)), ...bounds];
  }
  const all = [...PAPER_COLUMNS, ...FURTHER_COLUMNS];
  const headings = ["f_max", "f_avg", "f_min", "f_median", "f_sd", "AIT", "AFE", "AT"];
  return [...headings.flatMap((wanted) => all.filter(({ heading }) => heading === wanted)), ...bounds];
}
