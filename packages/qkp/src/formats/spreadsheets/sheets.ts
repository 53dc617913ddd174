// The sheets of a workbook, or the one sheet of a CSV file: a table of items, tables of pairs, and rows of settings.
import { InputError } from "../../errors.ts";
import { placeText, type Reading, unsettled } from "../reading.ts";
import { filledOf, isNumber, nameOfCell, numberReader, type Row } from "../tables/cells.ts";
import { Draft } from "../tables/draft.ts";
import { Headings, LETTER } from "../tables/headings.ts";
import { type Context, readItems, type Table } from "../tables/items.ts";
import { readOtherColumns } from "../tables/other-columns.ts";
import { plainWords, TOTAL } from "../tables/words.ts";
import { quotedText } from "../text/scanner.ts";
import type { Problem } from "../text-format.ts";
import { JOIN_FILES } from "../unread.ts";
import { itemsOf } from "./item-rows.ts";
import { couldMatter, leaveRow, readSetting, settingIn } from "./loose-rows.ts";
import { readMatrix, readPairs, readUnknown } from "./pairs.ts";
import { type SortedSheet, sortSheet } from "./sorting.ts";

const MAX_TABLE_CELLS = 100_000_000;

/** One long row and many short ones make a small file that would take very long to go through by columns. */
function checkArea({ header, rows }: Table): void {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  if (width * rows.length > MAX_TABLE_CELLS)
    throw new InputError(`a table of ${rows.length} rows and ${width} columns has more than ${MAX_TABLE_CELLS} cells`);
}

function noItems(sheets: SortedSheet[], reading: Reading, headings: Headings): InputError {
  const [table] = sheets.flatMap(({ tables }) => tables);
  const block = sheets
    .flatMap(({ blocks }) => blocks)
    .find(({ rows }) => rows.some(({ cells }) => cells.some((cell) => isNumber(cell))));
  const hasAmount = ({ cells }: Row): boolean =>
    cells.some((cell) => headings.rank(cell, "weight") < LETTER) !==
    cells.some((cell) => headings.rank(cell, "profit") < LETTER);
  const header = block?.kind === "unknown" ? block.header : sheets.flatMap(({ loose }) => loose).find(hasAmount);
  reading.place = header ?? block?.header ?? table?.header ?? sheets[0]?.loose[0];
  if (header) {
    const shown = filledOf(header).slice(0, 12).map(quotedText).join(", ");
    return new InputError(
      `the weights and profits are not found under the headings ${shown}: name their columns, as in --columns "weight=HEADING,profit=HEADING"`,
    );
  }
  if (table || block)
    return new InputError(
      `it has pairs but no items. bafsa does not read an instance split over several files: ${JOIN_FILES}`,
    );
  return new InputError("it lists no items under headings such as name, weight and profit: put such a row above them");
}

/** The cells that are read as numbers, which show the file's decimal mark. */
function* amountCells(sheets: SortedSheet[]): Generator<string> {
  for (const { tables, blocks, loose } of sheets) {
    for (const { rows, columns } of tables) {
      const read = [columns.weight, columns.profit, columns.bonus].filter((column) => column !== undefined);
      for (const { cells } of rows) for (const column of read) yield cells[column] ?? "";
    }
    for (const { kind, rows } of blocks) if (kind === "matrix") for (const { cells } of rows) yield* cells.slice(1);
    for (const row of loose) yield* settingIn(row)?.values ?? [];
  }
}

/** The cells by which tables of pairs refer to items. */
function* references(sheets: SortedSheet[]): Generator<string> {
  for (const { tables, blocks } of sheets) {
    for (const { rows, columns } of tables) {
      if (columns.first !== undefined)
        for (const { cells } of rows) yield* [cells[columns.first] ?? "", cells[columns.second ?? 0] ?? ""];
    }
    for (const { kind, header } of blocks) if (kind === "matrix") yield* header.cells.filter((cell) => isNumber(cell));
  }
}

function readRest({ name, tables, blocks, loose }: SortedSheet, draft: Draft, context: Context): void {
  const itemsLine = tables.find(({ kind }) => kind === "items")?.header.line ?? Infinity;
  const others = [...loose, ...blocks.flatMap(({ header, rows }) => [header, ...rows])];
  const matters = (row: Row): boolean =>
    !!settingIn(row) ||
    couldMatter(row, draft, context) ||
    filledOf(row).some((cell) => !isNumber(cell) && draft.find(cell) !== undefined);
  const isNumbers = others.length > 1 && others.every((row) => filledOf(row).every((cell) => isNumber(cell)));
  if (name !== undefined && tables.length === 0 && isNumbers) {
    context.reading.place = others[0];
    throw unsettled(
      `the sheet ${quotedText(name)} has numbers without headings`,
      name,
      "put the items' names above and beside a pair matrix",
    );
  }
  if (
    name !== undefined &&
    tables.length === 0 &&
    blocks.every(({ kind }) => kind === "unknown") &&
    !others.some(matters)
  ) {
    context.reading.note(`the sheet ${quotedText(name)} is not used`);
    return;
  }
  for (const table of tables) if (table.kind !== "items") readPairs(table, draft, context);
  for (const block of blocks) {
    if (block.kind === "matrix") readMatrix(block, draft, context);
    else readUnknown(block, draft, context, block.header.line > itemsLine);
  }
  for (const row of loose) {
    const [first, ...rest] = filledOf(row);
    // A caption only says what the table under it is.
    const isCaption = rest.length === 0 && /^(items|projects|pairs|synergies|conflicts):?$/i.test(first);
    if (!isCaption && !readSetting(row, draft, context)) leaveRow(row, draft, context);
  }
}

/** `usualMark` is the decimal mark to assume where the numbers show none. */
export function readSheets(rows: Row[][], reading: Reading, usualMark = "."): Problem {
  const headings = new Headings(reading);
  const sheets = rows.map((sheet) => sortSheet(sheet, headings));
  const withItems = sheets.filter(({ tables }) => tables.some(({ kind }) => kind === "items"));
  headings.checkGiven();
  if (withItems.length === 0) throw noItems(sheets, reading, headings);
  if (withItems.length > 1 && reading.options.sheet === undefined) {
    const [first, ...others] = withItems.map(({ name = "" }) => name);
    throw new InputError(
      `the sheets ${[first, ...others].map(quotedText).join(" and ")} each list items: name all the sheets to read with --sheet, ` +
        `or leave some out, as with --ignore ${JSON.stringify(others.join(","))}`,
    );
  }
  for (const table of sheets.flatMap(({ tables }) => tables)) {
    reading.place = table.header;
    checkArea(table);
    headings.check(table.header.cells, table);
  }
  const context: Context = {
    reading,
    headings,
    number: numberReader(amountCells(sheets), usualMark),
    noun: "column",
    unused: new Set(),
  };
  let referred: Set<string> | undefined;
  const isReferredTo = (label: string): boolean => {
    referred ??= new Set([...references(sheets)].map(nameOfCell));
    return label !== "" && referred.has(nameOfCell(label)) && !TOTAL.test(plainWords(label));
  };
  const tables = withItems.flatMap((sheet) =>
    sheet.tables
      .filter(({ kind }) => kind === "items")
      .map((table) => itemsOf(table, sheet.loose, context, isReferredTo)),
  );
  let count = 0;
  const starts = tables.map(({ rows }) => {
    count += rows.length;
    return count - rows.length;
  });
  if (count === 0) throw noItems(sheets, reading, headings);
  const unlike = tables.find(({ columns }) => (columns.name === undefined) !== (tables[0].columns.name === undefined));
  if (unlike) throw new InputError(`only some of the items have names: see ${placeText(unlike.header)}`);
  const draft = new Draft(count, reading);
  for (const [at, table] of tables.entries()) readItems(table, starts[at], draft, context);
  if (!draft.isNamed) draft.allowNumbers(() => references(sheets));
  for (const [at, table] of tables.entries()) readOtherColumns(table, starts[at], draft, context);
  for (const sheet of sheets) readRest(sheet, draft, context);
  reading.place = tables[0].header;
  const problem = draft.finish();
  if (tables.some(({ columns }) => columns.profit === undefined) && !problem.instance.profits.some(Boolean)) {
    if (problem.instance.pairCount === 0) throw new InputError('it has no profits: add a column "profit"');
    reading.note("it has no column of profits, so only pairs earn any");
  }
  return problem;
}
