// The ways in which people's JSON holds pair profits: a matrix, a triangle, a list of pairs, or an object of objects.
import { InputError } from "../../errors.ts";
import type { Draft } from "../tables/draft.ts";
import type { Context } from "../tables/items.ts";
import { plainWords } from "../tables/words.ts";
import { quotedText } from "../text/scanner.ts";
import { cellOf, isRecord, type Part } from "./values.ts";

type Triple = [first: string, second: string, profit: unknown];

/** The column at which each row starts, if these rows are a square or a triangle, with or without its diagonal. */
function matrixShape(rows: unknown[][], n: number): { row(i: number): number; start(i: number): number } | null {
  const fits = (count: number, length: (i: number) => number): boolean =>
    rows.length === count && rows.every((row, i) => row.length === length(i));
  const same = (i: number): number => i;
  if (fits(n, () => n) || fits(n, (i) => i + 1) || fits(n, same)) return { row: same, start: () => 0 };
  if (fits(n, (i) => n - i)) return { row: same, start: same };
  if (fits(n, (i) => n - 1 - i) || fits(n - 1, (i) => n - 1 - i)) return { row: same, start: (i) => i + 1 };
  return fits(n - 1, (i) => i + 1) ? { row: (i) => i + 1, start: () => 0 } : null;
}

/** Three pairs of three items are also a square. The key tells which, or else whether they can be pairs at all. */
function isListOfThree(key: string, rows: unknown[][]): boolean {
  const words = plainWords(key);
  if (/^[a-z]$|matrix|quad/.test(words) || rows.some((row) => row.length !== 3)) return false;
  const isItem = (value: unknown): boolean => typeof value === "string" || [0, 1, 2, 3].includes(value as number);
  return rows.every(([i, j]) => isItem(i) && isItem(j) && (i !== j || /edges/.test(words)));
}

function tripleOf(entry: unknown, { headings, reading }: Context): Triple {
  if (Array.isArray(entry) && entry.flat().length === 3) {
    const [first, second, profit] = entry.flat();
    return [cellOf(first), cellOf(second), profit];
  }
  const fields = isRecord(entry) ? Object.entries(entry) : [];
  const field = (role: "first" | "second", taken?: [string, unknown]): [string, unknown] | undefined =>
    fields.find((each) => each !== taken && headings.rank(each[0], role) < Infinity);
  const both = fields.find(([, value]) => Array.isArray(value) && value.length === 2);
  const first = field("first");
  const second = field("second", first);
  const items = first && second ? [first[1], second[1]] : (both?.[1] as unknown[] | undefined);
  const rest = fields.filter((each) => !(first && second ? [first, second] : [both]).includes(each));
  const bonus = rest.find(([key]) => headings.rank(key, "bonus") < Infinity || key === "weight");
  if (!items || !bonus)
    throw new InputError(
      `expected a pair such as [0, 1, 25] or {"i": 0, "j": 1, "profit": 25}, found ${quotedText(JSON.stringify(entry))}`,
    );
  for (const [key] of rest) if (key !== bonus[0]) reading.note(`the key ${quotedText(key)} of the pairs is not used`);
  return [cellOf(items[0]), cellOf(items[1]), bonus[1]];
}

/** {"a": {"b": 5}} or {"a,b": 5}. */
function triplesOfObject(pairs: Record<string, unknown>, draft: Draft): Triple[] {
  return Object.entries(pairs).flatMap(([key, value]): Triple[] => {
    if (isRecord(value)) return Object.entries(value).map(([other, profit]) => [key, other, profit]);
    const inner = key.replace(/[()[\]'"]/g, "");
    const parts = [draft.listed(inner), inner.split(/\s*[-_ ]\s*/)].find(({ length }) => length === 2);
    if (!parts) throw new InputError(`the key ${quotedText(key)} does not name two items`);
    return [[parts[0], parts[1], value]];
  });
}

/** The cells by which a value refers to items, and the way to add its profits. */
export function pairsOf(key: string, value: object, draft: Draft, context: Context): Part {
  const { n } = draft;
  const profitOf = (entry: unknown): number =>
    typeof entry === "number"
      ? entry
      : entry === null
        ? 0
        : context.number(cellOf(entry), () => `an entry of ${quotedText(key)}`);
  const list = Array.isArray(value) ? value : null;
  const isFlat = list?.length === n * n && list.every((entry) => typeof entry === "number");
  const rows = isFlat ? Array.from({ length: n }, (_, i) => list.slice(i * n, (i + 1) * n)) : list;
  const shape =
    rows?.every(Array.isArray) && rows.length > 0 && (isFlat || !isListOfThree(key, rows)) && matrixShape(rows, n);
  if (rows && shape) {
    const add = (): void => {
      for (const [i, row] of rows.entries())
        for (const [k, entry] of row.entries()) draft.addEntry(shape.row(i), shape.start(i) + k, profitOf(entry));
    };
    return { references: [], add };
  }
  if (
    list?.some(
      (row) =>
        Array.isArray(row) &&
        (row.flat().length !== 3 || (/^[a-z]$|matrix/i.test(key) && list.length > 1 && list.length === row.length)),
    )
  )
    throw new InputError(
      `${quotedText(key)} is neither a matrix of ${n} rows and ${n} columns, nor a list of [i, j, profit]`,
    );
  const triples = list
    ? list.map((entry) => tripleOf(entry, context))
    : triplesOfObject(value as Record<string, unknown>, draft);
  const add = (): void => {
    for (const [first, second, profit] of triples)
      draft.addEntry(draft.item(first), draft.item(second), profitOf(profit));
  };
  return { references: triples.flatMap((triple) => [triple[0], triple[1]]), add };
}
