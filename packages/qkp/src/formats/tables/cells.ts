import { InputError } from "../../errors.ts";
import type { Place } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";

/** A row that holds anything, with its cells trimmed. */
export interface Row extends Place {
  cells: string[];
  /** It is its sheet's first, or follows an empty row. */
  afterGap: boolean;
}

export const filledOf = (row?: Row): string[] => row?.cells.filter(Boolean) ?? [];

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Thousands that cannot be decimals: "1 250", "1'250", "1,250.5" or "1.250.000". */
const GROUPED = /^[+-]?[1-9]\d{0,2}([ \u00a0\u202f'’.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;

/** A number without a currency's sign, and without such separators of thousands as cannot be a decimal mark. */
function bare(cell: string): string {
  if (NUMBER.test(cell)) return cell;
  const text = cell
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"))
    .replace("\u2212", "-")
    .replace(/(?<=^[+-]?)\p{Sc}\s?|\s?\p{Sc}$/u, "");
  const separator = NUMBER.test(text) ? undefined : GROUPED.exec(text)?.[1];
  return separator ? text.replaceAll(separator, "") : text;
}

export function isNumber(cell = ""): boolean {
  return /[\d\uff10-\uff19]/.test(cell) && NUMBER.test(bare(cell));
}

/** A number that a workbook or JSON holds as such, written so that it cannot be taken for thousands. */
export function cellOfNumber(value: number): string {
  const text = String(value);
  return MAYBE_THOUSANDS.test(text) ? `${text}0` : text;
}

/** A cell's number. `what` is for messages. */
export type NumberReader = (cell: string, what: () => string) => number;

/** "1,250" and "1.250" are read by the decimal mark that the other numbers show, or else by the usual one. */
export function numberReader(cells: Iterable<string>, usualMark: string): NumberReader {
  const marks = new Set<string | undefined>();
  for (const cell of cells) {
    const text = /[.,]/.test(cell) ? bare(cell) : "";
    if (NUMBER.test(text) && !MAYBE_THOUSANDS.test(text)) marks.add(/[.,]/.exec(text)?.[0]);
  }
  marks.delete(undefined);
  if (marks.size === 0) marks.add(usualMark);
  return (cell, what) => {
    const text = bare(cell);
    const value = NUMBER.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
    if (!Number.isFinite(value)) {
      const fault = cell.startsWith("=")
        ? "a formula with no saved result: open the file in a spreadsheet program, and save it"
        : "not a finite number with no units";
      throw new InputError(`${what()} is ${quotedText(cell)}, ${fault}`);
    }
    if (MAYBE_THOUSANDS.test(text) && !(marks.size === 1 && marks.has(/[.,]/.exec(text)?.[0]))) {
      throw new InputError(
        `${what()} is ${quotedText(cell)}, which may be thousands or decimals: drop the separator, or add a 0 to the decimals`,
      );
    }
    return value;
  };
}

/** A leading apostrophe keeps a spreadsheet from running a name as a formula, and `nameOfCell` takes it off again. */
export function cellOfName(name: string): string {
  return `"${name.replace(/^(?='*[=+\-@#])/, "'").replaceAll('"', '""')}"`;
}

export function nameOfCell(cell: string): string {
  return cell.replace(/^'(?='*[=+\-@#])/, "");
}

/** A column's letters, as a spreadsheet shows them. */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}
