// Tells a table's items from the settings, remarks and totals that stand among and below them.
import { InputError } from "../../errors.ts";
import { unsettled } from "../reading.ts";
import { filledOf, isNumber, type Row } from "../tables/cells.ts";
import { type Context, findNames, type Table } from "../tables/items.ts";
import { withoutTotals } from "../tables/totals.ts";
import { quotedText } from "../text/scanner.ts";
import { settingIn, severalNumbers, unknownRow } from "./loose-rows.ts";
import { checkWidth } from "./pairs.ts";

/** Whether a pair names this label, which shows it to be an item's. */
type Referred = (label: string) => boolean;

const AS_ITEM = "give --totals item if it is an item";

/** A row with all an item's numbers may be "budget,2,500", in any language. */
function checkNoBudget(rows: Row[], at: number, label: string, { reading }: Context, isReferredTo: Referred): void {
  const [row, next] = [rows[at], rows[at + 1]];
  const found = settingIn(row);
  const isLabelled = found?.label === label;
  const isApart = row.afterGap && at > 0 && !next && row.sheet === undefined;
  if (!isLabelled && !(isApart && /^\D+,[1-9]\d{0,2},\d{3}$/.test(filledOf(row).join()))) return;
  if (isReferredTo(label) || reading.use("totals") === "item") return;
  const doubt = severalNumbers(
    label,
    filledOf(row).filter((cell) => isNumber(cell)),
  );
  if (!isLabelled) throw unsettled(`the last row stands apart, and may be the budget, but ${doubt}`, label, AS_ITEM);
  const isAmongItems = !row.afterGap && at > 0 && next && !next.afterGap && !settingIn(next);
  if (!isAmongItems) throw unsettled(doubt, label, AS_ITEM);
  reading.note(`the row ${quotedText(label)} stands among the items, and is read as one`);
}

/** In "Roof,1,250,3000" a comma may have split a number, and pushed the last one into a column of text. */
function checkUnsplit(
  { cells, line }: Row,
  neighbour: Row | undefined,
  header: Row,
  { weight = 0, profit = weight }: Table["columns"],
  { reading }: Context,
): void {
  const beyond = Math.max(weight, profit) + 1;
  if (!neighbour || !isNumber(cells[beyond]) || isNumber(neighbour.cells[beyond])) return;
  const split = [weight, profit]
    .map((at) => cells.slice(at, at + 2).join())
    .find((text) => /^[1-9]\d{0,2},\d{3}$/.test(text));
  if (!split) return;
  const doubt = `${split} is read as two numbers: if it is one, write ${split.replace(",", "")}`;
  if (cells.length > Math.max(header.cells.length, neighbour.cells.length))
    throw new InputError(`the row has more cells than its header, and ${doubt}`);
  reading.note(`on line ${line}, ${doubt}`);
}

/** Settings and remarks are no items, and go to `loose`. */
function isItemRow(
  { header, rows, columns }: Table,
  at: number,
  loose: Row[],
  context: Context,
  isReferredTo: Referred,
): boolean {
  const { reading } = context;
  const row = rows[at];
  const filled = filledOf(row);
  const amounts = [columns.weight, columns.profit].flatMap((column) =>
    column === undefined ? [] : (row.cells[column] ?? ""),
  );
  const label = row.cells[columns.name ?? -1] || filled[0];
  reading.place = row;
  if ((columns.name !== undefined || !isNumber(label)) && reading.ignores("row", label)) return false;
  const isComplete = amounts.every((cell) => isNumber(cell));
  const isApart = row.afterGap || (at > 0 && loose.at(-1) === rows[at - 1]);
  const isComment = filled[0].startsWith("#") && !/\d/.test(amounts[amounts.length - 1]);
  const isRemark = isComment || (isApart && filled.length <= 2 && !filled.some((cell) => isNumber(cell)));
  const isSetting = isComplete ? amounts.length === 1 && settingIn(row)?.values.length === 1 : !!settingIn(row);
  if (isSetting || isRemark) {
    loose.push(row);
    return false;
  }
  if (isComplete) checkNoBudget(rows, at, label, context, isReferredTo);
  else if (filled.length === 1 && !isNumber(label))
    throw unsettled(`the row ${quotedText(label)} has no weight or profit`, label);
  else if (isApart && filled.length === 2 && !isNumber(label) && reading.options.totals !== "skip")
    throw unknownRow(row);
  checkWidth(row, header);
  if (row.sheet === undefined) checkUnsplit(row, rows[at - 1] ?? rows[at + 1], header, columns, context);
  return true;
}

/** The table with only its items left, and with their names found. */
export function itemsOf(table: Table, loose: Row[], context: Context, isReferredTo: Referred): Table {
  const rows = table.rows.filter((_, at) => isItemRow(table, at, loose, context, isReferredTo));
  const { weight, profit, name = findNames({ ...table, rows }, context) } = table.columns;
  const summed = [weight, profit].filter((column) => column !== undefined);
  const entries = rows.map((row) => ({
    row,
    label: row.cells[name ?? -1] ?? "",
    amounts: summed.map((column) => row.cells[column] ?? ""),
  }));
  const kept = withoutTotals(entries, context.number, context.reading, isReferredTo);
  return { ...table, columns: { name, weight, profit }, rows: kept.map(({ row }) => row) };
}
