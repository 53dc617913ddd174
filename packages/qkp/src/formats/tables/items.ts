// A table of items: their names, weights and profits, and the marks and entries that its cells may hold.
import { InputError } from "../../errors.ts";
import type { Reading } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";
import { isNumber, type NumberReader, nameOfCell, type Row } from "./cells.ts";
import type { Draft } from "./draft.ts";
import type { Header, Headings } from "./headings.ts";
import { folded, NO, plainWords, REMARK, settingOf, YES } from "./words.ts";

export interface Table extends Header {
  header: Row;
  rows: Row[];
}

/** What the readers of a file's tables share. */
export interface Context {
  reading: Reading;
  headings: Headings;
  number: NumberReader;
  /** What the file calls its columns. */
  noun: "column" | "key";
  /** The headings of the unused columns, as plain words. A row with such a label may be a limit on that column. */
  unused: Set<string>;
}

export const isNo = (cell: string): boolean => NO.test(folded(cell));
export const isMark = (cell: string): boolean => isNo(cell) || YES.test(folded(cell));

/** Whether a cell says yes. */
export function markOf(cell: string, what: string): boolean {
  if (!isMark(cell)) throw new InputError(`${what} has ${quotedText(cell)}, which is neither yes nor no`);
  return !isNo(cell);
}

/** An entry of a pair matrix, where an empty cell or a dash is zero, as is a cross on the diagonal. */
export function entryOf(cell: string, onDiagonal: boolean, number: NumberReader): number {
  return /^[-–—]?$/.test(cell) || (onDiagonal && /^[x×/\\]$/i.test(cell)) ? 0 : number(cell, () => "a pair's profit");
}

/** A table's first column of different texts, which names its items though its heading does not say so. */
export function findNames({ header, rows, columns }: Table, { headings, reading }: Context): number | undefined {
  const column = header.cells.findIndex((heading, at) => {
    const isTaken = Object.values(columns).includes(at) || settingOf(heading) || REMARK.test(plainWords(heading));
    if (
      isTaken ||
      reading.lists("ignore", heading) ||
      (["include", "exclude", "conflicts"] as const).some((role) => headings.isGiven(heading, role))
    )
      return false;
    const cells = rows.map(({ cells }) => cells[at] ?? "");
    const texts = cells.filter((cell) => cell && !isNumber(cell));
    return (
      texts.length >= Math.max(1, cells.length - 1) && new Set(texts).size === texts.length && !texts.every(isMark)
    );
  });
  return column < 0 ? undefined : column;
}

/** Reads names, weights and profits. The table's items are numbered from `first`. */
export function readItems(
  { header, rows, columns }: Table,
  first: number,
  draft: Draft,
  { reading, number, headings }: Context,
): void {
  const aliases = [...header.cells.keys()].filter(
    (at) => at !== columns.name && headings.rank(header.cells[at], "name") < Infinity,
  );
  for (const [at, row] of rows.entries()) {
    reading.place = row;
    const item = first + at;
    const cell = (column = -1): string => row.cells[column] ?? "";
    const label = (): string =>
      columns.name === undefined ? `item ${item}` : quotedText(nameOfCell(cell(columns.name)));
    if (columns.name !== undefined) draft.addName(nameOfCell(cell(columns.name)));
    for (const column of aliases) if (cell(column)) draft.addAlias(cell(column), item);
    draft.builder.setWeight(
      item,
      number(cell(columns.weight), () => `the weight of ${label()}`),
    );
    if (columns.profit !== undefined)
      draft.profits[item] = number(cell(columns.profit), () => `the profit of ${label()}`);
  }
}
