// Finds the tables on a sheet, by their headings and their shape.
import { filledOf, isNumber, type Row } from "../tables/cells.ts";
import { type Header, type Headings, HINTED } from "../tables/headings.ts";
import type { Table } from "../tables/items.ts";
import { HEADINGS, plainWords, settingOf } from "../tables/words.ts";

/** Rows under a header that has no known headings. A matrix has the same labels above and beside it. */
export interface Block {
  kind: "matrix" | "unknown";
  header: Row;
  rows: Row[];
  /** Its caption or its sheet's name says that it lists conflicts. */
  listsConflicts: boolean;
}

export interface SortedSheet {
  name?: string;
  tables: Table[];
  blocks: Block[];
  /** The rows that belong to no table. */
  loose: Row[];
}

const LOOKED_AHEAD = 50;

export function saysConflicts(text = ""): boolean {
  return HEADINGS.conflicts[0].test(plainWords(text).replace(/ (matrix|table|list)$/, ""));
}

function isMatrixHeader(rows: Row[], at: number): boolean {
  const { cells } = rows[at];
  const corner = rows[at + 1]?.cells.findIndex(Boolean) ?? -1;
  const labels = cells.slice(corner + 1).filter(Boolean);
  if (corner < 0 || labels.length < 2 || isNumber(cells[corner])) return false;
  const beside = rows.slice(at + 1, at + 1 + labels.length).map((row) => row.cells[corner] ?? "");
  if (labels.some((label) => isNumber(label))) return labels.every((label, k) => label === beside[k]);
  const known = new Set(labels.map((label) => label.toLowerCase()));
  const holdsEntries = rows[at + 1].cells
    .slice(corner + 1)
    .every((cell) => isNumber(cell) || cell.length < 2 || !known.has(cell.toLowerCase()));
  return holdsEntries && beside.slice(0, 2).some((label) => known.has(label.toLowerCase()));
}

/** Splits a sheet at an empty column, where a table or a setting of its own stands to the right of a table. */
function sideBySide(rows: Row[], headings: Headings, triesLeft = 10): Row[][] {
  const used: boolean[] = [];
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) if (cell) used[column] = true;
  const part = (from: number, to?: number): Row[] => {
    const cut = rows.map((row) => ({ ...row, cells: row.cells.slice(0, to).fill("", 0, from) }));
    return cut.flatMap((row, at) =>
      row.cells.some(Boolean) ? { ...row, afterGap: row.afterGap || !cut[at - 1]?.cells.some(Boolean) } : [],
    );
  };
  const standsAlone = (side: Row[]): boolean =>
    side.slice(0, LOOKED_AHEAD).some((row, at) => {
      const [label, value = filledOf(side[at + 1])[0]] = filledOf(row);
      const setting = settingOf(label);
      const isNumeric = setting && !["include", "exclude", "conflicts"].includes(setting);
      return headings.headerOf(row.cells) || (isNumeric && isNumber(value)) || isMatrixHeader(side, at);
    });
  for (let column = used.indexOf(true) + 1, tries = triesLeft; column < used.length && tries > 0; column++) {
    if (used[column] || !used[column + 1]) continue;
    tries--;
    const [left, right] = [part(0, column), part(column)];
    if (standsAlone(right) && standsAlone(left)) return [left, ...sideBySide(right, headings, tries)];
  }
  return [rows];
}

/** Labels in one row and their numbers in the next, as a row for each. */
function settingsAcross(row: Row, next?: Row): Row[] | null {
  const fits = (cell: string, column: number): boolean =>
    cell ? isNumber(next?.cells[column]) && !!settingOf(cell) : !next?.cells[column];
  if (
    !next ||
    next.cells.length > row.cells.length + 1 ||
    filledOf(next).length !== filledOf(row).length ||
    !row.cells.every(fits)
  )
    return null;
  return row.cells.flatMap((cell, column) => (cell ? { ...next, cells: [cell, next.cells[column]] } : []));
}

/** A row that only hints at headings is a header if numbers follow it. */
function headerAt(rows: Row[], at: number, headings: Headings): Header | null {
  const header = headings.headerOf(rows[at].cells);
  if (!header || !headings.isHinted(rows[at].cells, header)) return header;
  const below = rows.slice(at + 1, at + 3);
  const hasNumbers = below.some(({ cells }) => isNumber(cells[header.columns.weight ?? -1]));
  return hasNumbers && !headings.headerOf(below[0].cells) ? header : null;
}

function sortPart(rows: Row[], headings: Headings, sorted: SortedSheet): void {
  let open: Table | Block | undefined;
  let caption: Row | undefined;
  const opens = (at: number): boolean =>
    at < rows.length && (!!headings.headerOf(rows[at].cells) || isMatrixHeader(rows, at));
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (
      open &&
      "columns" in open &&
      !row.afterGap &&
      !caption &&
      isNumber(row.cells[open.columns.weight ?? open.columns.bonus ?? -1])
    ) {
      open.rows.push(row);
      continue;
    }
    const filled = filledOf(row);
    const startsAnew = row.afterGap || !open || caption !== undefined;
    const isText = !filled.some((cell) => isNumber(cell));
    const above = caption;
    const listsConflicts = (): boolean => [filledOf(above)[0], sorted.name, filled[0]].some(saysConflicts);
    caption = undefined;
    const header = headerAt(rows, at, headings);
    const across = isText ? settingsAcross(row, rows[at + 1]) : null;
    if (across) {
      sorted.loose.push(...across);
      at++;
    } else if (
      header &&
      ((header.kind === "items" && header.columns.name !== undefined) || !startsAnew || !isMatrixHeader(rows, at))
    ) {
      open = { ...header, header: row, rows: [] };
      sorted.tables.push(open);
    } else if (filled.length === 1 && isText && (opens(at + 1) || (startsAnew && saysConflicts(filled[0])))) {
      caption = row;
      sorted.loose.push(row);
    } else if (
      (startsAnew || (isText && row.cells[0] === "")) &&
      filled.length > 1 &&
      !(settingOf(filled[0]) && !saysConflicts(filled[0]) && isText) &&
      isMatrixHeader(rows, at)
    ) {
      open = { kind: "matrix", header: row, rows: [], listsConflicts: listsConflicts() };
      sorted.blocks.push(open);
    } else if (startsAnew && isText && filled.length > 1 && !settingOf(filled[0]) && !filled[0].startsWith("#")) {
      open = { kind: "unknown", header: row, rows: [], listsConflicts: listsConflicts() };
      sorted.blocks.push(open);
    } else if (open && !(open.kind === "unknown" && row.afterGap)) open.rows.push(row);
    else sorted.loose.push(row);
  }
}

/** The rows, with a table that has a column for each item turned to have a row for each. */
function upright(rows: Row[], headings: Headings): Row[] {
  const labelOf = (row: Row): string => filledOf(row)[0];
  const isWeights = (row: Row): boolean =>
    headings.rank(labelOf(row), "weight") < HINTED &&
    filledOf(row).length > 2 &&
    filledOf(row)
      .slice(1)
      .every((cell) => isNumber(cell));
  const found = rows.slice(0, LOOKED_AHEAD).findIndex((row) => isWeights(row) || headings.headerOf(row.cells));
  if (found < 0 || !isWeights(rows[found])) return rows;
  const belongs = (row?: Row): boolean =>
    !!row && (filledOf(row).length > 2 || headings.rank(labelOf(row), "include") < Infinity);
  let [start, end] = [found, found + 1];
  while (!rows[start].afterGap && belongs(rows[start - 1])) start--;
  while (belongs(rows[end]) && !rows[end].afterGap) end++;
  const block = rows.slice(start, end);
  const width = block.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (block.length > LOOKED_AHEAD) return rows;
  const turned = Array.from({ length: width }, (_, at) => ({
    ...rows[found],
    afterGap: at === 0,
    cells: block.map(({ cells }) => cells[at] ?? ""),
  }));
  const after = rows.slice(end).map((row, at) => (at === 0 ? { ...row, afterGap: true } : row));
  return [...rows.slice(0, start), ...turned.filter(({ cells }) => cells.some(Boolean)), ...after];
}

export function sortSheet(rows: Row[], headings: Headings): SortedSheet {
  const sorted: SortedSheet = { name: rows[0]?.sheet, tables: [], blocks: [], loose: [] };
  for (const part of sideBySide(upright(rows, headings), headings)) sortPart(part, headings, sorted);
  // Headings with nothing under them may be a title that happens to have their words.
  const isTitle = ({ kind, rows }: Table): boolean => kind === "items" && rows.length === 0;
  for (const { header } of sorted.tables.filter(isTitle)) sorted.loose.push(header);
  return { ...sorted, tables: sorted.tables.filter((table) => !isTitle(table)) };
}
