// Rows of totals are known by their sums, since their labels may be anything.
import { InputError } from "../../errors.ts";
import { placeText, type Reading } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";
import { isNumber, type NumberReader, type Row } from "./cells.ts";
import { plainWords, TOTAL } from "./words.ts";

/** A row of a table, with its label and the cells that its totals would sum. */
export interface Entry {
  row: Row;
  label: string;
  amounts: string[];
}

/** The sums of some rows, column by column. */
class Sums {
  count = 0;
  private readonly sums: number[] = [];

  add(values: number[]): void {
    this.count++;
    for (const [column, value] of values.entries()) this.sums[column] = (this.sums[column] ?? 0) + (value || 0);
  }

  /** Whether a row has these sums in the cells that it fills. Numbers with decimals may have been rounded. */
  matches(values: number[], cells: string[]): boolean {
    const agrees = (value: number, column: number): boolean => {
      const decimals = /[.,](\d+)\D*$/.exec(cells[column])?.[1].length;
      const rounding =
        decimals && Math.abs(value) * 10 ** decimals >= 100 ? Math.sqrt(this.count) * 10 ** -decimals : 0;
      return cells[column] === "" || Math.abs(value - this.sums[column]) <= rounding + 1e-12 * Math.abs(value);
    };
    return this.count > 1 && values.some(Boolean) && values.every(agrees);
  }
}

/** "x3" beside "x2" is an item. */
function isSerial(label: string, neighbour: string): boolean {
  return /\d/.test(label) && label.replace(/\d+/g, "0") === neighbour.replace(/\d+/g, "0");
}

/** The entries that look like totals: of the rows above, of those since the last such entry, or of all below. */
function suspects(entries: Entry[], number: NumberReader, reading: Reading): Map<Entry, "sure" | "doubtful"> {
  const found = new Map<Entry, "sure" | "doubtful">();
  const valuesOf = ({ row, label, amounts }: Entry): number[] => {
    reading.place = row;
    return amounts.map((cell) =>
      isNumber(cell) ? number(cell, () => `a number of ${quotedText(label)}`) : Number.NaN,
    );
  };
  const [all, unsuspected, below] = [new Sums(), new Sums(), new Sums()];
  let group = new Sums();
  for (const [at, entry] of entries.entries()) {
    const { label, amounts } = entry;
    const values = valuesOf(entry);
    const isLabelled = TOTAL.test(plainWords(label)) || amounts.some((cell) => /^=(sum|subtotal)\(/i.test(cell));
    // What looked like a subtotal was chance, if this row counts it among the items.
    if (all.matches(values, amounts))
      for (const [earlier, standing] of found) if (standing === "doubtful") found.delete(earlier);
    if (isLabelled || [group, all, unsuspected].some((sums) => sums.matches(values, amounts))) {
      // In a long table, a third row may well be the sum of two by chance.
      const isChance = group.count === 2 && found.size === 0 && at === 2 && at < entries.length - 1;
      found.set(entry, !isLabelled && (isSerial(label, entries[at - 1].label) || isChance) ? "doubtful" : "sure");
      group = new Sums();
    } else if (at === entries.length - 1 && at > 2 && all.matches(values.slice(0, 1), amounts)) {
      // The total of the profits may count the pairs too.
      found.set(entry, "doubtful");
    } else for (const sums of [unsuspected, group]) sums.add(values);
    for (const sums of at === 0 ? [all] : [all, below]) sums.add(values);
  }
  const [first, second] = entries;
  if (first && !found.has(first) && below.matches(valuesOf(first), first.amounts))
    found.set(first, isSerial(first.label, second.label) ? "doubtful" : "sure");
  return found;
}

/** The entries that are items. `isReferredTo` says whether a pair names a label, which shows it to be an item's. */
export function withoutTotals(
  entries: Entry[],
  number: NumberReader,
  reading: Reading,
  isReferredTo: (label: string) => boolean,
): Entry[] {
  const found = suspects(entries, number, reading);
  const hasSure = [...found.values()].includes("sure");
  return entries.filter((entry) => {
    const standing = found.get(entry);
    if (!standing || isReferredTo(entry.label)) return true;
    const choice = reading.use("totals");
    const place = placeText(entry.row);
    if (choice === "skip") reading.note(`the row of totals on ${place} is left out, as --totals asks`);
    if (choice) return choice === "item";
    reading.place = entry.row;
    if (hasSure)
      throw new InputError(
        "a row of totals would be read as an item: remove it, or give --totals skip. If it is an item, give --totals item",
      );
    reading.note(
      `the row on ${place} has the sum of other rows, and is read as an item. If it is their total, give --totals skip`,
    );
    return true;
  });
}
