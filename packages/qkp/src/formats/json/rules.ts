// The ways in which people's JSON holds included items, excluded items and conflicts.
import { unsettled } from "../reading.ts";
import type { Draft } from "../tables/draft.ts";
import { markOf } from "../tables/items.ts";
import { quotedText } from "../text/scanner.ts";
import { cellOf, isRecord, isScalar, type Part } from "./values.ts";

type ItemRule = "include" | "exclude" | "conflicts";

/** Whether a list has a yes or no for each item. Of two items, [0, 1] is more likely both. */
function isMarks(value: unknown, n: number): value is unknown[] {
  return (
    Array.isArray(value) &&
    value.length === n &&
    value.every((mark) => typeof mark === "boolean" || (n > 2 && (mark === 0 || mark === 1)))
  );
}

/** The groups of items that a list of marks, or a matrix of conflicts, gives by their places. Null if it is neither. */
function markedGroups(rule: ItemRule, value: unknown, n: number): number[][] | null {
  if (isMarks(value, n)) return [[...value.keys()].filter((item) => value[item])];
  if (rule !== "conflicts" || !Array.isArray(value) || value.length !== n) return null;
  if (!value.every((row) => isMarks(row, n))) return null;
  return value.flatMap((row, i) => row.flatMap((mark, j) => (mark && i !== j ? [[i, j]] : [])));
}

/** One item, a list of items, or an object that holds only such a list. Null for anything else. */
function listedItems(value: unknown): string[] | null {
  const fields = isRecord(value) ? Object.values(value) : [];
  const list = [fields.length === 1 && Array.isArray(fields[0]) ? fields[0] : value].flat();
  return list.every(isScalar) ? list.map(cellOf) : null;
}

/** Included or excluded items: a list, or a yes or no under each name. */
function fixedItems(key: string, value: unknown): string[] {
  const what = `the key ${quotedText(key)}`;
  if (isRecord(value) && Object.values(value).every(isScalar))
    return Object.keys(value).filter((name) => markOf(cellOf(value[name]), what));
  const items = listedItems(value);
  if (items) return items;
  throw unsettled(`${what} is not one list of items`, key, 'name it "conflicts" if it lists pairs that conflict');
}

/** A conflict is a list of items, or an object of just two. A further field could be a penalty, and no item. */
function conflictGroups(key: string, value: unknown): string[][] {
  const itemsOf = (entry: unknown): string[] => {
    const isPair = isRecord(entry) && Object.keys(entry).length === 2 && Object.values(entry).every(isScalar);
    const items = listedItems(isPair ? Object.values(entry) : entry);
    if (items) return items;
    throw unsettled(
      `the key ${quotedText(key)} holds ${quotedText(JSON.stringify(entry))}, which is not a list of items`,
      key,
      "write each conflict as a pair such as [0, 1]",
    );
  };
  if (isRecord(value))
    return Object.entries(value).flatMap(([name, others]) => itemsOf(others).map((other) => [name, other]));
  const entries = [value].flat();
  return entries.length > 0 && entries.every(isScalar) ? [itemsOf(entries)] : entries.map(itemsOf);
}

export function itemRulesOf(key: string, rule: ItemRule, value: unknown, draft: Draft): Part {
  const marked = markedGroups(rule, value, draft.n);
  const listed = marked ? [] : rule === "conflicts" ? conflictGroups(key, value) : [fixedItems(key, value)];
  const add = (): void => {
    for (const group of marked ?? listed.map((cells) => cells.map((cell) => draft.item(cell)))) draft.set(rule, group);
  };
  return { references: listed.flat(), add };
}
