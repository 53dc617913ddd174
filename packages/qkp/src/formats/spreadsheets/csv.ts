import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../errors.ts";
import type { Rules } from "../../instance/rules.ts";
import type { Reading } from "../reading.ts";
import { cellOfName, isNumber, type Row } from "../tables/cells.ts";
import { Headings } from "../tables/headings.ts";
import { pairTexts } from "../text/rows.ts";
import type { Scanner } from "../text/scanner.ts";
import { givenWeights, type TextFormat } from "../text-format.ts";
import { readSheets } from "./sheets.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const LINES_LOOKED_AT = 40;
/** As many as a spreadsheet program has. Each heading is compared with many words, so far more would take seconds. */
const MAX_COLUMNS = 16_384;

function firstRows(head: string, delimiter: string): string[][] {
  const mark = delimiter === " " ? / +/ : delimiter;
  return head
    .split("\n", LINES_LOOKED_AT)
    .map((line) => (delimiter === " " ? line.trim() : line).split(mark).map((cell) => cell.replaceAll('"', "").trim()));
}

/** The delimiter with which one of the first lines is a table's header. `takesHints` accepts headings that a title may have too. */
export function headedDelimiter(head: string, reading: Reading, takesHints: boolean): string | undefined {
  const headings = new Headings(reading);
  const widths = DELIMITERS.map((delimiter) =>
    Math.max(
      ...firstRows(head, delimiter).map((cells, at, rows) => {
        const header = headings.headerOf(cells);
        const hasRows = rows.slice(at + 1).some((row) => row.length > 1) || at >= rows.length - 2;
        return header && hasRows && (takesHints || !headings.isHinted(cells, header)) ? cells.length : 0;
      }),
    ),
  );
  return Math.max(...widths) > 0 ? DELIMITERS[widths.indexOf(Math.max(...widths))] : undefined;
}

/** The delimiter of what looks like a table: a line of words above as many cells with numbers, or lines of a name and numbers. */
export function tableDelimiter(head: string): string | undefined {
  const numbersIn = (cells: string[]): number => cells.filter((cell) => isNumber(cell)).length;
  return [";", "\t", "|", ",", " "].find((delimiter) => {
    const rows = firstRows(head, delimiter).filter(([first]) => !/^(#|%|\/\/)/.test(first));
    const at = rows.findIndex((cells) => numbersIn(cells) > 1);
    const [above, first, next] = [rows[at - 1], rows[at], rows[at + 1]];
    if (at < 0) return false;
    const isHeaded = above?.length === first.length && numbersIn(above) === 0 && above.filter(Boolean).length > 1;
    const hasNames = [first, next].every(
      (cells) => cells?.length === first.length && /^\p{L}/u.test(cells[0]) && numbersIn(cells) > 1,
    );
    return hasNames || (isHeaded && (next?.length ?? 1) <= first.length);
  });
}

function csvRows(scanner: Scanner, delimiter: string): Row[] {
  // Two files joined into one may have a byte-order mark in the middle.
  const text = scanner.text("CSV", { "\n": 200, [delimiter]: 30 }).replaceAll("\ufeff", "");
  const rows: Row[] = [];
  let afterGap = true;
  try {
    parse(delimiter === " " ? text.replace(/^ +/gm, "").replace(/ {2,}/g, " ") : text, {
      ...{ delimiter, relax_column_count: true, relax_quotes: true, record_delimiter: "\n" },
      on_record(record: string[], { lines }): null {
        if (record.length > MAX_COLUMNS) {
          scanner.line = lines;
          throw new InputError(
            `the row has ${record.length} cells, more than the limit of ${MAX_COLUMNS}: give each item and each pair a row of its own`,
          );
        }
        const cells = record.map((cell) => cell.trim().normalize());
        const isFilled = cells.some(Boolean) && !(lines === 1 && /^sep=/.test(cells[0]));
        if (isFilled) rows.push({ line: lines, cells, afterGap });
        afterGap = !isFilled;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    scanner.line = Number(error.lines);
    throw new InputError(error.message);
  }
  return rows;
}

/** As rows and not as columns, which release 0.1.0 would pass over. */
function* ruleLines({ minItems, maxItems, include, exclude, conflicts }: Rules, names: string[]): Generator<string> {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  const labelOf = (word: string): string => (taken.has(word) ? labelOf(`${word}:`) : word);
  const line = (word: string, items: readonly number[]): string =>
    `${[labelOf(word), ...items.map((item) => cellOfName(names[item]))].join(",")}\n`;
  if (minItems > 0) yield `${labelOf("min items")},${minItems}\n`;
  if (maxItems < names.length) yield `${labelOf("max items")},${maxItems}\n`;
  for (const item of include) yield line("include", [item]);
  for (const item of exclude) yield line("exclude", [item]);
  for (const pair of conflicts) yield line("conflict", pair);
}

export const csv: TextFormat = {
  name: "csv",
  read(scanner, reading) {
    const head = scanner.head();
    const delimiter =
      headedDelimiter(head, reading, false) ?? headedDelimiter(head, reading, true) ?? tableDelimiter(head) ?? ",";
    return readSheets([csvRows(scanner, delimiter)], reading, delimiter === ";" ? "," : ".");
  },
  *write({ instance, capacities, names = Array.from({ length: instance.n }, (_, item) => `x${item}`) }) {
    const cells = names.map(cellOfName);
    yield "name,weight,profit\n";
    for (const [item, weight] of givenWeights(instance).entries())
      yield `${cells[item]},${weight},${instance.profits[item]}\n`;
    yield "\nitem 1,item 2,profit\n";
    yield* pairTexts(instance, (i, j, profit) => `${cells[i]},${cells[j]},${profit}\n`);
    yield `\n${capacities.map((capacity) => `capacity,${capacity}\n`).join("")}`;
    if (instance.rules) yield* ruleLines(instance.rules, names);
  },
};
