// The columns beside the items' names, weights and profits: rules, a pair matrix, or something that is not used.
import { InputError } from "../../errors.ts";
import { unsettled } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";
import { columnLetters, isNumber } from "./cells.ts";
import type { Draft } from "./draft.ts";
import { type Context, entryOf, isMark, isNo, markOf, type Table } from "./items.ts";
import { HEADINGS, plainWords, REMARK, RULE_LIKE, settingOf } from "./words.ts";

const ruleOf = (cell: string): "include" | "exclude" | undefined =>
  (["include", "exclude"] as const).find((role) => HEADINGS[role][0].test(plainWords(cell)));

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
