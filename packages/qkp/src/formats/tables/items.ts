// A table of items: their names, weights and profits, and whatever its other columns say of them.
import { InputError } from "../../errors.ts";
import { type Reading, unsettled } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";
import { columnLetters, isNumber, type NumberReader, nameOfCell, type Row } from "./cells.ts";
import type { Draft } from "./draft.ts";
import type { Header, Headings } from "./headings.ts";
import { folded, HEADINGS, NO, plainWords, REMARK, RULE_LIKE, settingOf, YES } from "./words.ts";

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

const isNo = (cell: string): boolean => NO.test(folded(cell));
const isMark = (cell: string): boolean => isNo(cell) || YES.test(folded(cell));
const ruleOf = (cell: string): "include" | "exclude" | undefined =>
  (["include", "exclude"] as const).find((role) => HEADINGS[role][0].test(plainWords(cell)));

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

/** One of a table's further columns. */
interface Column {
  heading: string;
  /** Its heading, or its letters if it has none. */
  name: string;
  filled: string[];
  /** Visits each item's cell. */
  each(visit: (cell: string, item: number) => void): void;
}

/** Reads a column of rules or of the capacity. False if it is not one. */
function readRuleColumn(
  { heading, name, filled, each }: Column,
  draft: Draft,
  { headings, number, noun, reading }: Context,
): boolean {
  const has = (role: "include" | "exclude" | "conflicts"): boolean => headings.rank(heading, role) < Infinity;
  const namesItems = filled.some((cell) => !isMark(cell) && draft.find(draft.listed(cell)[0] ?? "") !== undefined);
  if (has("conflicts") || (has("exclude") && namesItems)) {
    each((cell, item) => {
      if (draft.find(cell) === undefined && isNo(cell) && !(draft.base && cell === "0")) return;
      for (const other of draft.listed(cell)) draft.addConflict(item, draft.item(other));
    });
  } else if ((has("include") && !namesItems) || has("exclude")) {
    if (/^included?$/.test(plainWords(heading)) && !headings.isGiven(heading, "include"))
      reading.note(`yes in the ${noun} ${quotedText(name)} is read as "must be chosen", and no as "may be chosen"`);
    each((cell, item) => {
      const rule =
        ruleOf(cell) ?? (markOf(cell, `the ${noun} ${quotedText(name)}`) && (has("include") ? "include" : "exclude"));
      if (rule) draft.set(rule, [item]);
    });
  } else {
    const setting = settingOf(heading);
    if (!setting || setting === "include" || new Set(filled).size !== 1 || !isNumber(filled[0])) return false;
    draft.set(setting, [number(filled[0], () => quotedText(heading))]);
  }
  return true;
}

/** Stops at a column that could change the answer, and names any other. */
function leaveColumn(
  { heading, name, filled }: Column,
  draft: Draft,
  { reading, headings, noun, unused }: Context,
): void {
  const what = `the ${noun} ${quotedText(name)}`;
  const words = plainWords(heading);
  const as = (...roles: string[]): string | undefined =>
    heading
      ? `say what it means with --columns ${roles.map((role) => `${role}=${quotedText(heading)}`).join(" or ")}`
      : "give it a heading";
  const said = filled.filter((cell) => !isNo(cell));
  const isIndex =
    filled.length === draft.n && filled.every((cell, at) => Number(cell) === Number(filled[0]) + at) && draft.n > 1;
  if (said.length > 0 && !isIndex && !REMARK.test(words) && headings.rank(heading, "name") === Infinity) {
    const isItem = (cell: string): boolean => !isNumber(cell) && draft.find(draft.listed(cell)[0] ?? "") !== undefined;
    const isTicked =
      said.length < draft.n &&
      new Set(filled).size === 1 &&
      said[0].length <= 4 &&
      !isNumber(said[0]) &&
      !isItem(said[0]);
    if (said.every(isMark) || isTicked || said.some(ruleOf))
      throw unsettled(`${what} marks some items`, name, as("include", "exclude"));
    if (RULE_LIKE.test(words)) throw unsettled(`${what} may state a rule that bafsa cannot keep`, name);
    const partner =
      said.every((cell) => isNumber(cell)) && heading.split(/[\s_:]+/).find((word) => word.length > 1 && isItem(word));
    if (partner) throw unsettled(`${what} may hold pair profits`, name, `head it ${quotedText(partner)} if it does`);
    if (said.filter(isItem).length * 2 > said.length)
      throw unsettled(`${what} names other items`, name, as("conflicts"));
  }
  unused.add(words);
  const isName = draft.isNamed && headings.rank(heading, "name") < Infinity;
  reading.note(
    isName
      ? `${what} is not used for the names in answers; --columns name=${quotedText(heading)} chooses it`
      : `${what} is not used`,
  );
}

/** Each item by its number, if the headings number all n items, from 0 or from 1. */
function numberedHeadings(headings: string[], n: number): Map<string, number> {
  const numbers = headings.filter((heading) => /^\d+$/.test(heading));
  const base = Number(numbers[0]);
  const numbersAll =
    numbers.length === n && base <= 1 && numbers.every((heading, item) => Number(heading) === base + item);
  return new Map(numbersAll ? numbers.map((heading, item) => [heading, item]) : []);
}

/** Reads or names each column beside the names, weights and profits. All the file's items are known by now. */
export function readOtherColumns(table: Table, first: number, draft: Draft, context: Context): void {
  const { header, rows, columns } = table;
  const { reading, number, noun } = context;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  const byNumber = draft.isNamed ? new Map<string, number>() : numberedHeadings(header.cells, draft.n);
  const left: Column[] = [];
  let matrixColumns = 0;
  for (let at = 0; at < width; at++) {
    if (Object.values(columns).includes(at)) continue;
    const heading = header.cells[at] ?? "";
    const filled = rows.map(({ cells }) => cells[at]).filter(Boolean);
    const each: Column["each"] = (visit) => {
      for (const [k, row] of rows.entries()) {
        reading.place = row;
        if (row.cells[at]) visit(row.cells[at], first + k);
      }
    };
    const column = { heading, name: heading || columnLetters(at), filled, each };
    if ((!heading && filled.length === 0) || reading.ignores(noun, column.name)) continue;
    const other = heading && noun === "column" ? (draft.find(heading) ?? byNumber.get(heading)) : undefined;
    if (other !== undefined) {
      matrixColumns++;
      each((cell, item) => draft.addEntry(item, other, entryOf(cell, item === other, number)));
    } else if (!readRuleColumn(column, draft, context)) left.push(column);
  }
  reading.place = header;
  const numeric = left.filter(
    ({ filled }) => filled.length > 0 && filled.every((cell) => isNumber(cell) || isNo(cell)),
  );
  if (numeric.length > 0) {
    const { name } = numeric[0];
    if (matrixColumns > 0 && matrixColumns < draft.n)
      throw unsettled(
        `the column ${quotedText(name)} may be part of the pair matrix, and no item has that name`,
        name,
        "correct it",
      );
    if (matrixColumns === 0 && columns.profit === undefined)
      throw unsettled(`no ${noun} is known to hold the profits`, name, `give --columns profit=${quotedText(name)}`);
    if (matrixColumns === 0 && isSquare(numeric, draft.n)) {
      reading.place = header;
      const names = numeric.map((column) => column.name).join(",");
      throw new InputError(
        `${draft.n} columns look like a pair matrix: head each with its item's name, or leave them out with --ignore ${JSON.stringify(names)}`,
      );
    }
  }
  reading.place = header;
  for (const column of left) leaveColumn(column, draft, context);
}

/** Whether some n columns in a row have nothing on their diagonal, or are symmetric. */
function isSquare(columns: Column[], n: number): boolean {
  if (n < 2 || columns.length < n - 1 || columns.length < 2) return false;
  const grid = columns.slice(-n).map(({ each }) => {
    const cells = new Array<string>(n).fill("");
    each((cell, item) => cells.splice(item, 1, cell));
    return cells;
  });
  const shift = n - grid.length;
  const isHollow = [0, shift].some((offset) => grid.every((cells, at) => isNo(cells[at + offset])));
  return isHollow || (shift === 0 && n > 2 && grid.every((cells, i) => cells.every((cell, j) => cell === grid[j][i])));
}
