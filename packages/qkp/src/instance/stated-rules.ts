// Rules as people state and read them: with items by name, where the items have names.
import { InputError, placed } from "../errors.ts";
import { quoted } from "../input/parse.ts";
import { suggestion } from "../input/suggestion.ts";
import type { Instance } from "./instance.ts";
import { type Rules, rulesOf, withRules } from "./rules.ts";

/**
 * Rules as a user writes them. An item is its name if the items have names, and otherwise its number from 0.
 * One text may hold several items, between commas.
 */
export interface StatedRules {
  /** The fewest items that a solution may have. */
  minItems?: number | undefined;
  /** The most items that a solution may have. */
  maxItems?: number | undefined;
  /** Items that every solution must have. */
  include?: readonly (string | number)[] | undefined;
  /** Items that no solution may have. */
  exclude?: readonly (string | number)[] | undefined;
  /** Pairs of items of which a solution may have at most one. */
  conflicts?: readonly (readonly (string | number)[])[] | undefined;
}

const LISTED = 6;
/** The most commas that a name may hold, and still be found within a longer list. */
const COMMAS_IN_NAME = 8;

const tidied = (name: string): string => name.trim().normalize();

function numberedItems(text: string, n: number): number[] {
  return text.split(",").map((word) => {
    if (/^\d+$/.test(word.trim()) && Number(word) < n) return Number(word);
    throw new InputError(
      `there is no item ${quoted(word.trim())}: the items have no names, and are numbered 0 to ${n - 1}`,
    );
  });
}

/** The items of each name. There are several where names differ only in their outer spaces or their Unicode form. */
function itemsByName(names: readonly string[]): Map<string, number[]> {
  const byName = new Map<string, number[]>();
  for (const [item, name] of names.map(tidied).entries()) if (!byName.get(name)?.push(item)) byName.set(name, [item]);
  return byName;
}

/** A name may hold commas itself, so the longest run of words that is a name is taken. */
function namedItems(text: string, byName: Map<string, number[]>): number[] {
  const words = text.split(",");
  const items: number[] = [];
  for (let from = 0, to = 0; from < words.length; from = to) {
    const found = (): number[] | undefined => byName.get(tidied(words.slice(from, to).join(",")));
    for (to = Math.min(words.length, from + 1 + COMMAS_IN_NAME); to > from && found() === undefined; ) to--;
    if (to === from)
      throw new InputError(`no item is named ${quoted(tidied(words[from]))}; ${nameHint(words[from], byName)}`);
    const [item, twin] = found() as number[];
    if (twin !== undefined)
      throw new InputError(`the names of items ${item} and ${twin} cannot be told apart: rename one of them`);
    items.push(item);
  }
  return items;
}

function nameHint(word: string, byName: Map<string, number[]>): string {
  const names = [...byName.keys()];
  const hint = suggestion(tidied(word), names);
  return hint.startsWith("did") ? hint : `items go by their names here: ${abridged(names.map(quoted))}`;
}

function abridged(words: string[]): string {
  const more = words.length - LISTED;
  return more > 1 ? `${words.slice(0, LISTED).join(", ")} and ${more} more` : words.join(", ");
}

/** The instance with these rules added to those that it has. `names` are its items' names, if they have any. */
export function withStatedRules(instance: Instance, stated: StatedRules, names?: readonly string[]): Instance {
  const { minItems, maxItems, include = [], exclude = [], conflicts = [] } = stated;
  if (include.length + exclude.length + conflicts.length === 0) return withRules(instance, { minItems, maxItems });
  const byName = names && itemsByName(names);
  const itemsOf = (rule: string, list: readonly (string | number)[]): number[] =>
    placed(rule, () =>
      list.flatMap((text) => (byName ? namedItems(String(text), byName) : numberedItems(String(text), instance.n))),
    );
  const pairOf = (list: readonly (string | number)[]): [number, number] => {
    const rule = `the conflict ${quoted(list.join(","))}`;
    const [i, j, ...more] = itemsOf(rule, list);
    if (j !== undefined && i !== j && more.length === 0) return [i, j];
    const advice = more.length > 0 ? ". For at most one of several, state a conflict for each pair of them" : "";
    throw new InputError(`${rule}: expected two different items${advice}`);
  };
  return withRules(instance, {
    minItems,
    maxItems,
    include: itemsOf("the included items", include),
    exclude: itemsOf("the excluded items", exclude),
    conflicts: conflicts.map(pairOf),
  });
}

/** Each count in `stated` that changes nothing, because the instance has a stricter one of its own. */
export function overruledCounts(instance: Instance, { minItems, maxItems }: StatedRules): string[] {
  const own = rulesOf(instance);
  const least = instance.exactItems ?? own.minItems;
  const overruled = (kind: string, count: number, given: number): string =>
    `its own rules ask for ${kind} ${count} of the items, so "${kind} ${given}" changes nothing: added rules never loosen them`;
  return [
    ...(minItems !== undefined && minItems < least ? [overruled("at least", least, minItems)] : []),
    ...(maxItems !== undefined && Math.min(maxItems, instance.n) > own.maxItems
      ? [overruled("at most", own.maxItems, maxItems)]
      : []),
  ];
}

function countText({ minItems, maxItems }: Rules, n: number): string | false {
  const items = (count: number): string => `${count} ${count === 1 ? "item" : "items"}`;
  if (minItems === maxItems) return `exactly ${items(minItems)}`;
  if (maxItems === n) return minItems > 0 && `at least ${items(minItems)}`;
  return minItems > 0 ? `${minItems} to ${items(maxItems)}` : `at most ${items(maxItems)}`;
}

/** The instance's rules in one line, with long lists cut short; undefined if it has none. */
export function describeRules({ n, rules }: Instance, names?: readonly string[]): string | undefined {
  if (!rules) return undefined;
  const label = (item: number): string => names?.[item] ?? String(item);
  const { include, exclude, conflicts } = rules;
  const parts = [
    countText(rules, n),
    include.length > 0 && `include ${abridged(include.map(label))}`,
    exclude.length > 0 && `exclude ${abridged(exclude.map(label))}`,
    conflicts.length > 0 && `never ${abridged(conflicts.map((pair) => pair.map(label).join(" with ")))}`,
  ];
  return parts.filter(Boolean).join("; ");
}
