import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { InputError, messageOf } from "../../errors.ts";
import { type Reading, unsettled } from "../reading.ts";
import { cellOfNumber, type Row } from "../tables/cells.ts";
import { checkMemoryFor } from "../text/memory.ts";
import { quotedText } from "../text/scanner.ts";
import { JOIN_FILES, unreadFormat } from "../unread.ts";
import { loadLibrary, unzip, zip } from "./zip.ts";

/** Of the sheets and their texts, unpacked: about 1.5 million cells. */
const MAX_WORKBOOK_BYTES = 2 ** 26;
/** Counting the empty ones to the left of each row's last. */
const MAX_CELLS = 5_000_000;
/** The bytes that reading takes for each tag of a sheet's XML. */
const MEMORY_PER_TAG = 80;
const NEEDED =
  /^(\[Content_Types\]\.xml|_rels\/\.rels|xl\/(_rels\/)?[^/]+\.(xml|rels)|xl\/(work|chart)sheets\/[^/]+\.xml)$/i;

type Library = typeof import("@e965/xlsx");

/** A sheet up to the end of its cells. What follows can make the library fill whole ranges, and holds no data. */
function cellsOnly(part: Buffer): Buffer {
  const end = /<\/(\w+:)?sheetData>|<(\w+:)?sheetData\s*\/>/.exec(part.toString("latin1"));
  return end
    ? Buffer.concat([part.subarray(0, end.index + end[0].length), Buffer.from(`</${end[1] ?? end[2] ?? ""}worksheet>`)])
    : part;
}

/** The library is handed only parts that are already unpacked, and so are known to be small. */
function openWorkbook(
  bytes: Uint8Array,
  reading: Reading,
): { book: WorkBook; library: Library; isUncalculated: boolean } {
  const members = unzip(bytes, (name) => NEEDED.test(name) && !/calcChain/i.test(name), MAX_WORKBOOK_BYTES);
  if (members.has("content.xml")) throw unreadFormat("an OpenDocument file");
  if (members.has("xl/workbook.bin")) throw unreadFormat("an .xlsb workbook");
  const workbook = members.get("xl/workbook.xml");
  if (!workbook)
    throw unreadFormat(
      "a zip archive with no workbook",
      `unpack it. If an instance is split over its files, ${JOIN_FILES}`,
    );
  const parts = [...members].flatMap(([name, part]) => (part ? [[name, cellsOnly(part)] as const] : []));
  checkMemoryFor(Buffer.concat(parts.map(([, part]) => part)), { "<": MEMORY_PER_TAG }, "a workbook");
  if (parts.some(([, part]) => /<(\w+:)?(row|col) [^<>]*hidden="(1|true)"/.test(part.toString("latin1"))))
    reading.note("it has hidden rows or columns, which are read like the others");
  if ([...members.keys()].some((name) => /^xl\/.*comments?\d*\.xml$/i.test(name)))
    reading.note("the comments on its cells are not used");
  const library: Library = loadLibrary("@e965/xlsx");
  const types = (part: Buffer): Buffer =>
    Buffer.from(
      part
        .toString()
        .replace(/<Override [^<>]*PartName="\/([^"]*)"[^<>]*>/g, (tag, name) => (members.get(name) ? tag : "")),
    );
  try {
    const archive = zip(
      Object.fromEntries(parts.map(([name, part]) => [name, name.startsWith("[") ? types(part) : part])),
    );
    const book = library.read(archive, {
      type: "array",
      cellDates: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      WTF: false,
    });
    // Programs that write workbooks leave a 0 for each formula's result, and ask for all to be calculated on opening.
    return { book, library, isUncalculated: /fullCalcOnLoad="(1|true)"/.test(workbook.toString()) };
  } catch (error) {
    throw new InputError(`the workbook is damaged: ${messageOf(error)}`);
  }
}

function textOf({ t: type, v: value, f: formula }: CellObject, isUncalculated: boolean): string {
  if (formula && (value === undefined || type === "z" || (isUncalculated && !value))) return `=${formula}`;
  if (type === "e") return "#ERROR";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE" : value.toISOString().slice(0, 10);
  // A spreadsheet shows 15 digits, and 0.1 + 0.2 as 0.3.
  if (typeof value === "number")
    return type === "z" ? "" : cellOfNumber(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  return String(value ?? "")
    .trim()
    .normalize();
}

function rowsOf(name: string, sheet: WorkSheet, { utils }: Library, isUncalculated: boolean): Row[] {
  const lines = new Map<number, string[]>();
  let size = 0;
  for (const [address, cell] of Object.entries(sheet)) {
    const text = address.startsWith("!") ? "" : textOf(cell, isUncalculated);
    if (!text) continue;
    const { r: row, c: column } = utils.decode_cell(address);
    const cells = lines.get(row) ?? [];
    size += Math.max(0, column + 1 - cells.length);
    if (size > MAX_CELLS || row < 0 || row >= 2 ** 20)
      throw new InputError(`the sheet ${quotedText(name)} spans more than ${MAX_CELLS} cells`);
    while (cells.length < column) cells.push("");
    cells[column] = text;
    lines.set(row, cells);
  }
  return [...lines]
    .sort(([a], [b]) => a - b)
    .map(([row, cells]) => ({ sheet: name, line: row + 1, cells, afterGap: !lines.has(row - 1) }));
}

/** The rows of each sheet that is to be read, and holds anything. */
export function workbookSheets(bytes: Uint8Array, reading: Reading): Row[][] {
  const { book, library, isUncalculated } = openWorkbook(bytes, reading);
  const { format } = reading.options;
  if (format && ["lp", "qplib", "json"].includes(format))
    throw new InputError(`this is a workbook, not ${format}: leave out --format`);
  const readsAll = reading.use("sheet") === undefined;
  const chosen = book.SheetNames.filter((name) => {
    if (readsAll || reading.lists("sheet", name)) return !reading.ignores("sheet", name);
    reading.note(`the sheet ${quotedText(name)} is left out, as --sheet does not name it`);
    return false;
  });
  const [missing] = reading.unmatched("sheet");
  if (missing)
    throw new InputError(
      `it has no sheet ${quotedText(missing)}: its sheets are ${book.SheetNames.map(quotedText).join(", ")}`,
    );
  const sheets = chosen.map((name) => {
    if (!book.Sheets[name]) throw unsettled(`the sheet ${quotedText(name)} is damaged`, name);
    return rowsOf(name, book.Sheets[name], library, isUncalculated);
  });
  if (sheets.every((rows) => rows.length === 0)) throw new InputError("the workbook is empty");
  return sheets.filter((rows) => rows.length > 0);
}
