// The tables that refer to items: lists of pairs, lists of conflicts, and matrices.
import { InputError } from "../../errors.ts";
import { placeText, unsettled } from "../reading.ts";
import { columnLetters, filledOf, isNumber, type Row } from "../tables/cells.ts";
import type { Draft } from "../tables/draft.ts";
import { type Context, entryOf, markOf, type Table } from "../tables/items.ts";
import { plainWords, RULE_LIKE, TOTAL } from "../tables/words.ts";
import { quotedText } from "../text/scanner.ts";
import { leaveRow, readSetting } from "./loose-rows.ts";
import { type Block, saysConflicts } from "./sorting.ts";

/** Visits the rows of a table that are its own. The others are settings, remarks or totals. */
function forEachOwn(
  rows: Row[],
  isOwn: (row: Row) => boolean,
  draft: Draft,
  context: Context,
  visit: (row: Row) => void,
): void {
  const { reading } = context;
  for (const row of rows) {
    reading.place = row;
    if (isOwn(row)) visit(row);
    else if (readSetting(row, draft, context)) continue;
    else {
      const filled = filledOf(row);
      const isRemark = filled[0].startsWith("#") || (filled.length === 1 && draft.find(filled[0]) === undefined);
      if (isRemark || reading.lists("ignore", filled[0])) leaveRow(row, draft, context);
      else if (TOTAL.test(plainWords(filled[0]))) reading.note(`the totals on ${placeText(row)} are not used`);
      else visit(row);
    }
  }
}

export function checkWidth({ cells }: Row, header: Row): void {
  // A sheet's cells cannot run into each other, so a column without a heading is just that.
  if (header.sheet === undefined && cells.slice(header.cells.length).some(Boolean))
    throw new InputError(
      `the row has more cells than its header's ${header.cells.length}: quote any that holds the delimiter`,
    );
}

/** Names the table's other columns, and returns the one that marks conflicts, if there is one. */
function leaveOtherColumns({ header, rows, columns }: Table, { reading, headings }: Context): number | undefined {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  let marks: number | undefined;
  for (let at = 0; at < width; at++) {
    const heading = header.cells[at] ?? "";
    const name = heading || columnLetters(at);
    const cells = rows.filter(({ cells }) => cells[at] && cells[columns.second ?? 0]).map(({ cells }) => cells[at]);
    if (Object.values(columns).includes(at) || (!heading && cells.length === 0) || reading.ignores("column", name))
      continue;
    reading.place = header;
    if (headings.rank(heading, "conflicts") < Infinity || headings.rank(heading, "exclude") < Infinity) marks = at;
    else if (
      [heading, ...cells].some((cell) => cell.length < 30 && (RULE_LIKE.test(plainWords(cell)) || saysConflicts(cell)))
    )
      throw unsettled(
        `the column ${quotedText(name)} may state a rule on pairs`,
        name,
        'mark conflicts in a column "conflict" with yes',
      );
    else reading.note(`the column ${quotedText(name)} of the pairs is not used`);
  }
  return marks;
}

export function readPairs(table: Table, draft: Draft, context: Context): void {
  const { first = 0, second = 0, bonus } = table.columns;
  const marks = leaveOtherColumns(table, context);
  const isOwn = ({ cells }: Row): boolean =>
    !!cells[second] &&
    (draft.isNamed ? draft.find(cells[first] ?? "") !== undefined : isNumber(cells[first])) &&
    (bonus === undefined || !!cells[bonus]);
  forEachOwn(table.rows, isOwn, draft, context, (row) => {
    checkWidth(row, table.header);
    const cell = (column: number): string => row.cells[column] ?? "";
    const i = draft.item(cell(first));
    if (bonus === undefined) {
      if (marks !== undefined && !markOf(cell(marks), "the column of conflicts")) return;
      for (const other of draft.listed(cell(second))) draft.addConflict(i, draft.item(other));
      return;
    }
    const j = draft.item(cell(second));
    if (i === j) throw new InputError(`${quotedText(cell(first))} is paired with itself`);
    const isWorded = !isNumber(cell(bonus)) && saysConflicts(cell(bonus));
    const isConflict = isWorded || (marks !== undefined && markOf(cell(marks), "the column of conflicts"));
    if (isConflict) draft.addConflict(i, j);
    if (!isWorded && (!isConflict || cell(bonus)))
      draft.addPair(
        i,
        j,
        context.number(cell(bonus), () => "the pair's profit"),
      );
  });
}

export function readMatrix({ header, rows, listsConflicts }: Block, draft: Draft, context: Context): void {
  const { reading, number } = context;
  const corner = rows[0]?.cells.findIndex(Boolean) ?? 0;
  reading.place = header;
  const items = header.cells.map((label, at) => {
    if (at <= corner || !label || reading.ignores("column", label)) return null;
    if (draft.find(label) !== undefined || !TOTAL.test(plainWords(label))) return draft.item(label);
    reading.note(`the column ${quotedText(label)} is not used`);
    return null;
  });
  const isOwn = ({ cells }: Row): boolean => draft.find(cells[corner] ?? "") !== undefined;
  forEachOwn(rows, isOwn, draft, context, ({ cells }) => {
    const i = draft.item(cells[corner] ?? "");
    for (const [at, cell] of cells.entries()) {
      const j = items[at] ?? null;
      if (j === null) {
        if (cell && at !== corner && !header.cells[at])
          throw new InputError(`${quotedText(cell)} is in a column that no item heads`);
      } else if (!listsConflicts) draft.addEntry(i, j, entryOf(cell, i === j, number));
      else if (i !== j && markOf(cell, "the matrix of conflicts")) draft.addConflict(i, j);
    }
  });
}

/** Rows under unknown headings: conflicts if their caption says so, settings, or nothing that is used. */
export function readUnknown(
  { header, rows, listsConflicts }: Block,
  draft: Draft,
  context: Context,
  belowItems: boolean,
): void {
  const { reading, headings } = context;
  const [label] = filledOf(header);
  const isItem = (cell: string): boolean => draft.find(cell) !== undefined;
  if (reading.ignores("table", label)) return;
  const columns = [...header.cells.keys()].filter((at) => isItem(rows[0]?.cells[at] ?? header.cells[at]));
  const marked = header.cells.some((cell) => headings.rank(cell, "conflicts") < Infinity);
  if (columns.length === 2 && (listsConflicts || marked)) {
    const hasHeader = !columns.every((at) => isItem(header.cells[at]));
    const table: Table = {
      kind: "conflicts",
      columns: { first: columns[0], second: columns[1] },
      header,
      rows: hasHeader ? rows : [header, ...rows],
    };
    readPairs(table, draft, context);
    return;
  }
  const left = rows.filter((row) => !readSetting(row, draft, context));
  reading.place = header;
  if (columns.length > 1 && left.length > 0) {
    const taken = new Set(columns);
    const bonus = header.cells.find((cell, at) => cell && !taken.has(at) && isNumber(left[0].cells[at]));
    const meanings = `first=${header.cells[columns[0]]},second=${header.cells[columns[1]]},bonus=${bonus}`;
    const remedy = bonus
      ? `if it has their profits, give --columns ${JSON.stringify(meanings)}`
      : 'if they conflict, write "conflicts" above it';
    throw unsettled(`the table headed ${quotedText(label)} lists pairs of items`, label, remedy);
  }
  const holdsData = (row: Row): boolean => filledOf(row).some((cell) => isItem(cell) || (belowItems && isNumber(cell)));
  // Below the items, a header may be an item that lacks its numbers, and the rows under it more items.
  if (left.some(holdsData) || (belowItems && rows.length === 0 && filledOf(header).length > 2))
    throw unsettled(`the table headed ${quotedText(label)} is not understood, and could change the answer`, label);
  for (const row of left.length === 0 && rows.length > 0 ? [] : [header, ...left]) leaveRow(row, draft, context);
}
