// Apart from the table, so that the command line can check them without loading it.
import { InputError } from "@bafsa/qkp";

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
/** A statistic that a grouped table can show for each configuration. */
export type GroupedColumn = (typeof GROUPED_COLUMNS)[number];

export function groupedColumn(name: string): GroupedColumn {
  const column = GROUPED_COLUMNS.find((known) => known === name);
  if (column) return column;
  throw new InputError(`columns: ${JSON.stringify(name)} is not one of ${GROUPED_COLUMNS.join(", ")}`);
}

/** The columns in a list such as "f_avg,Nsr". */
export function groupedColumnsIn(text: string): GroupedColumn[] {
  return text
    .trim()
    .split(/[\s,]+/)
    .map(groupedColumn);
}
