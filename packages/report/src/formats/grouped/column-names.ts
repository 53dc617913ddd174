// Apart from the table, so that the command line can list them without loading it.
export const GROUPED_COLUMNS = [
  "f_max",
  "f_avg",
  "f_min",
  "f_median",
  "f_sd",
  "gapPercent",
  "Nsr",
  "AITsr",
  "AFEsr",
  "ATsr",
  "AIT",
  "AFE",
  "AT",
  "ERT",
] as const;
/** A figure that a grouped table can show for each configuration. */
export type GroupedColumn = (typeof GROUPED_COLUMNS)[number];

/** The columns in a list such as "f_avg,Nsr". Null if it names anything else. */
export function groupedColumnsIn(text: string): GroupedColumn[] | null {
  const named = text.trim().split(/[\s,]+/);
  const columns = named.flatMap((name) => GROUPED_COLUMNS.filter((known) => known === name));
  return columns.length === named.length ? columns : null;
}
