import { InputError } from "../errors.ts";
import { json } from "./json/json.ts";
import { lp } from "./models/lp.ts";
import { qplib } from "./models/qplib.ts";
import { edgeList, isEdgeListHeader } from "./numbers/edge-list.ts";
import { readGrid, UndecidedError } from "./numbers/grids.ts";
import { knapsackLayouts, labelledKnapsack } from "./numbers/knapsack.ts";
import { skipTitle } from "./numbers/lines.ts";
import { lookalikeLayouts, matrixLayouts, writeMatrix } from "./numbers/matrices.ts";
import { mdplibLayout } from "./numbers/mdplib.ts";
import { refusePart } from "./numbers/parts.ts";
import { soutifLayout, writeSoutif } from "./numbers/soutif.ts";
import { FORMATS_WITH_RULES, INSTANCE_FORMATS, type InstanceFormat } from "./options.ts";
import { Reading } from "./reading.ts";
import { csv, headedDelimiter, tableDelimiter } from "./spreadsheets/csv.ts";
import { undelimited } from "./spreadsheets/delimited.ts";
import { readSheets } from "./spreadsheets/sheets.ts";
import { workbookSheets } from "./spreadsheets/xlsx.ts";
import { decimalOf } from "./text/decimal.ts";
import { Scanner } from "./text/scanner.ts";
import type { Problem, TextFormat } from "./text-format.ts";
import { refuseLiterals, refuseModels } from "./unread.ts";

type Read = Problem & { format: InstanceFormat };

/** The formats that `detectFormat` knows by their words. */
const WORDED: TextFormat[] = [lp, qplib, json, csv];
/** The formats that are only rows of numbers, and are told apart by their shape. */
const LAYOUTS = [soutifLayout, mdplibLayout, ...matrixLayouts, ...knapsackLayouts];

function readLayout(scanner: Scanner, reading: Reading): Read {
  const { format } = reading.options;
  if (format ? format === "edge-list" : skipTitle(scanner.fork(), isEdgeListHeader)) {
    return { ...edgeList.read(scanner, reading), format: "edge-list" };
  }
  const labelled = (format ?? "knapsack") === "knapsack" && labelledKnapsack(scanner, reading);
  if (labelled) return { ...labelled, format: "knapsack" };
  const layouts = format ? [...LAYOUTS, ...lookalikeLayouts].filter((layout) => layout.format === format) : LAYOUTS;
  return readGrid(scanner, layouts, reading);
}

function readNumbers(scanner: Scanner, reading: Reading): Read {
  const plain = undelimited(scanner);
  const top = plain.fork();
  try {
    return readLayout(plain, reading);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof UndecidedError) && !reading.options.format) refusePart(top);
    throw error;
  } finally {
    scanner.line = plain.line;
  }
}

/** Rows of numbers, or else a table whose headings are unknown. */
function readUnannounced(scanner: Scanner, reading: Reading): Read {
  const head = scanner.head();
  const isTable = (tableDelimiter(head) ?? headedDelimiter(head, reading, true)) !== undefined;
  const trial = new Reading(reading.options);
  try {
    const read = readNumbers(scanner, trial);
    // Under two headings, a first item may pass for the number of items and the capacity.
    if (!isTable || read.format !== "knapsack" || /^\s*(n|items)\b/i.test(head)) {
      reading.adopt(trial);
      return read;
    }
  } catch (error) {
    if (error instanceof InputError) refuseLiterals(head);
    if (!(error instanceof InputError && isTable)) throw error;
  }
  return { ...csv.read(scanner, reading), format: "csv" };
}

/** An InputError is reported at the scanner's line. */
export function readText(scanner: Scanner, reading: Reading): Read {
  if (!scanner.fork().findLine()) throw new InputError("the file is empty");
  const name = reading.options.format ?? detectFormat(scanner.head(), reading);
  if (name === "xlsx") throw new InputError("this is text, not an .xlsx workbook: leave out --format");
  const worded = WORDED.find((format) => format.name === name);
  if (worded) return { ...worded.read(scanner, reading), format: worded.name };
  return name ? readNumbers(scanner, reading) : readUnannounced(scanner, reading);
}

/** A workbook has tables with headings, or one sheet of bare numbers in any layout. */
export function readWorkbook(bytes: Uint8Array, reading: Reading): Read {
  const sheets = workbookSheets(bytes, reading);
  const isBare =
    sheets.length === 1 && sheets[0].every(({ cells }) => cells.every((cell) => !cell || decimalOf(cell) !== null));
  if (!isBare) return { ...readSheets(sheets, reading), format: "xlsx" };
  const lines: string[] = [];
  for (const { line, cells } of sheets[0]) lines[line - 1] = cells.join(" ");
  const scanner = new Scanner(Buffer.from(lines.join("\n")));
  const { format } = reading.options;
  const trial = new Reading({ ...reading.options, format: format === "xlsx" ? undefined : format });
  try {
    return readNumbers(scanner, trial);
  } finally {
    reading.adopt(trial);
    reading.place = { ...sheets[0][0], line: scanner.line };
  }
}

/** The text of an instance file, a part at a time. `name` is its title, in the formats that have one. */
export function writeInstance(problem: Problem, format: InstanceFormat, name: string): Iterable<string> {
  const { instance, capacities } = problem;
  if (!INSTANCE_FORMATS.some((written) => written === format))
    throw new InputError(`bafsa does not write ${format}: choose one of ${INSTANCE_FORMATS.join(", ")}`);
  if (instance.rules && !FORMATS_WITH_RULES.includes(format)) {
    const choices = `${FORMATS_WITH_RULES.slice(0, -1).join(", ")} or ${FORMATS_WITH_RULES.at(-1)}`;
    throw new InputError(`the ${format} format cannot hold this instance's rules: choose ${choices}`);
  }
  const holdsManyCapacities =
    format === "json" || format === "csv" || (format === "edge-list" && capacities.length > 0);
  if (capacities.length !== 1 && !holdsManyCapacities) {
    throw new InputError(
      `the ${format} format holds one capacity, and there are ${capacities.length}: give one with --capacity`,
    );
  }
  const worded = WORDED.find((candidate) => candidate.name === format);
  if (worded) return worded.write(problem, name);
  if (format === "edge-list") return edgeList.write(problem, name);
  return format === "triangle" || format === "matrix"
    ? writeMatrix(format, problem)
    : writeSoutif(instance, capacities[0], name);
}

/** The formats that announce themselves in words. `head` is the start of the file. Null for rows of numbers. */
function detectFormat(head: string, reading: Reading): InstanceFormat | null {
  if (/^(\s*(\/\/|```).*\n)?\s*(\{|\[\s*\{)/.test(head)) return "json";
  const uncommented = head.replace(/^[ \t]*([#!%].*)?\n/gm, "");
  if (/^[ \t]*[LDCQ][CBMIG][NBLDCQ]\b.*\n[ \t]*m(in|ax)imi[sz]e\b/im.test(uncommented)) return "qplib";
  refuseModels(head);
  const code = head.replace(/\\\*[\s\S]*?\*\\|\\.*/g, "");
  const isLp = /^\s*m(in|ax)(imi[sz]e|imum)?\s/i.test(code) && !/^.*\n[\d\s]+\n/.test(code.trimStart());
  const isTable = headedDelimiter(head, reading, false) !== undefined;
  // A table may open with a row such as "max items,5".
  if (isLp && !(isTable && /^\s*\w+ [\p{L} ]+[,;\t]/u.test(code))) return "lp";
  return isTable ? "csv" : null;
}
