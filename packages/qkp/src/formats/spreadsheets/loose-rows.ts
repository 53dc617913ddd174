// Rows outside the tables: a capacity, a rule, or something that is not used.
import type { InputError } from "../../errors.ts";
import { placeText, unsettled } from "../reading.ts";
import { filledOf, isNumber, type Row } from "../tables/cells.ts";
import type { Draft } from "../tables/draft.ts";
import type { Context } from "../tables/items.ts";
import { plainWords, RULE_LIKE, type Setting, STATED_COUNT, STATED_RULE, settingOf } from "../tables/words.ts";
import { quotedText } from "../text/scanner.ts";

/** What a row sets, its label, and its other cells. "Budget: 200" may be all in one cell. */
export function settingIn(row: Row): { setting: Setting; label: string; values: string[] } | null {
  const filled = filledOf(row);
  if (filled[0].startsWith("#")) return null;
  const cells = filled.length === 1 ? filled[0].split(/\s*[:=]\s*(?=\S)/) : filled;
  const at = cells.findIndex((cell, k) => (k === 0 ? settingOf(cell) : /^(capacity|budget):?$/i.test(cell)));
  const setting = at < 0 ? undefined : settingOf(cells[at]);
  return setting && cells.length > 1 ? { setting, label: cells[at], values: cells.toSpliced(at, 1) } : null;
}

export function severalNumbers(label: string, numbers: string[]): string {
  const joined = numbers.slice(1).every((part) => /^\d{3}$/.test(part)) && numbers.join("");
  return `the row ${quotedText(label)} has ${numbers.length} numbers, not one${joined ? ` (if it means ${joined}, write that)` : ""}`;
}

/** Reads a row that states a capacity or a rule. False if it is no such row. */
export function readSetting(row: Row, draft: Draft, { reading, number }: Context): boolean {
  const found = settingIn(row);
  if (!found) return false;
  const { setting, label, values } = found;
  reading.place = row;
  if (reading.ignores("row", label)) return true;
  if (setting === "include" || setting === "exclude" || setting === "conflicts") {
    draft.set(
      setting,
      values.flatMap((cell) => draft.listed(cell)).map((name) => draft.item(name)),
    );
    return true;
  }
  const numbers = values.filter((cell) => /^[^a-z]*\d|^=/i.test(cell));
  if (numbers.length > 1) throw unsettled(severalNumbers(label, numbers), label);
  if (numbers.length === 0) throw unsettled(`the row ${quotedText(label)} has no number`, label);
  draft.set(setting, [number(numbers[0], () => quotedText(label))]);
  const others = values.filter((cell) => cell !== numbers[0]);
  if (others.length > 0) reading.note(`${others.map(quotedText).join(", ")} on ${placeText(row)} is not used`);
  return true;
}

/** Whether a row outside the tables looks like a limit, a pair or a rule. */
export function couldMatter(row: Row, draft: Draft, { unused }: Context): boolean {
  const filled = filledOf(row);
  if (filled[0].startsWith("#")) return false;
  const isItem = (text: string): boolean => !isNumber(text) && draft.find(text) !== undefined;
  const label = plainWords(filled[0]);
  const isLimit = (RULE_LIKE.test(label) || unused.has(label)) && filled.slice(1).some((cell) => isNumber(cell));
  const text = filled.join(" ").slice(0, 500);
  const words = text.split(/[\s,.;:]+/);
  const namesItem = words.some(
    (word, at) => word.length > 1 && [1, 2, 3].some((length) => isItem(words.slice(at, at + length).join(" "))),
  );
  return (
    isLimit || filled.filter(isItem).length > 1 || STATED_COUNT.test(text) || (namesItem && STATED_RULE.test(text))
  );
}

/** Stops at a row that could change the answer, and names any other. */
export function leaveRow(row: Row, draft: Draft, context: Context): void {
  const { reading } = context;
  const filled = filledOf(row);
  reading.place = row;
  if (reading.ignores("row", filled[0])) return;
  if (couldMatter(row, draft, context)) throw unknownRow(row);
  reading.note(`${placeText(row)} is not used: ${quotedText(filled.join(", "))}`);
}

export function unknownRow(row: Row): InputError {
  const [label] = filledOf(row);
  const labels = "label it capacity, min items, max items, include, exclude or conflict if it is one of those";
  return unsettled(`the row ${quotedText(label)} is not understood, and could change the answer`, label, labels);
}
