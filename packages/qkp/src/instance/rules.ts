import { InputError } from "../errors.ts";
import type { Instance } from "./instance.ts";

/** What a solution must keep besides the capacity. Items are numbered from 0; each list is ascending, without repeats. */
export interface Rules {
  /** The fewest items that a solution may have; 0 for no such rule. */
  readonly minItems: number;
  /** The most items that a solution may have; the number of items for no such rule. */
  readonly maxItems: number;
  /** Items that every solution has. */
  readonly include: readonly number[];
  /** Items that no solution has. */
  readonly exclude: readonly number[];
  /** Pairs of items, the lower number first, of which a solution has at most one. */
  readonly conflicts: readonly (readonly [number, number])[];
}

/** The instance's rules, or rules that forbid nothing if it has none. */
export function rulesOf({ n, rules }: Instance): Rules {
  return rules ?? { minItems: 0, maxItems: n, include: [], exclude: [], conflicts: [] };
}

/** An item in a message: by its name, if the items have names. */
export function itemLabel(item: number, names?: readonly string[]): string {
  return names ? JSON.stringify(names[item]) : `item ${item}`;
}

function checkedItem(n: number, item: number, rule: string): number {
  if (Number.isInteger(item) && item >= 0 && item < n) return item + 0;
  throw new InputError(`${rule} names item ${item}, but the items are numbered 0 to ${n - 1}`);
}

function checkedCount(count: number, rule: string): number {
  if (Number.isSafeInteger(count) && count >= 0) return count + 0;
  throw new InputError(`${rule} must be a whole number of 0 or more, not ${count}`);
}

function itemList(n: number, items: readonly number[], rule: string): number[] {
  return [...new Set(items.map((item) => checkedItem(n, item, rule)))].sort((a, b) => a - b);
}

function conflictList(n: number, pairs: Rules["conflicts"]): [number, number][] {
  const keys = pairs.map((pair) => {
    const [i, j] = pair.map((item) => checkedItem(n, item, "a conflict"));
    if (i === j) throw new InputError(`a conflict needs two different items, not item ${i} twice`);
    return Math.min(i, j) * n + Math.max(i, j);
  });
  return [...new Set(keys)].sort((a, b) => a - b).map((key) => [Math.floor(key / n), key % n]);
}

/** The instance with these rules added to those that it has. It shares the original's arrays. */
export function withRules(instance: Instance, added: Partial<Rules>): Instance {
  const { n } = instance;
  const old = rulesOf(instance);
  const rules: Rules = {
    minItems: Math.max(old.minItems, checkedCount(added.minItems ?? 0, "the least number of items")),
    maxItems: Math.min(old.maxItems, checkedCount(added.maxItems ?? n, "the most items")),
    include: itemList(n, [...old.include, ...(added.include ?? [])], "the list of included items"),
    exclude: itemList(n, [...old.exclude, ...(added.exclude ?? [])], "the list of excluded items"),
    conflicts: conflictList(n, [...old.conflicts, ...(added.conflicts ?? [])]),
  };
  const listed = rules.include.length + rules.exclude.length + rules.conflicts.length;
  if (listed === 0 && rules.minItems === 0 && rules.maxItems === n) return instance;
  // Beside other rules, a best solution may no longer have that many items by itself.
  const { exactItems = 0, ...rest } = instance;
  return { ...rest, rules: { ...rules, minItems: Math.max(rules.minItems, exactItems) } };
}
