// What the rules and the capacity force, before any search: items that are in every solution, and items that are in none.
import { type Instance, itemLabel, type Rules, rulesOf, scaledCapacity } from "@bafsa/qkp";

/** Says why no solution exists, with the items' names if they have any. */
export type Clash = (names?: readonly string[]) => string;

export interface Settled {
  /** The items that every solution has, ascending. */
  included: number[];
  /** The items that are still to be decided, ascending. */
  open: number[];
  /** The capacity that the included items leave, in the units of `instance.weights`. */
  room: number;
}

const LISTED_ITEMS = 8;

function listed(items: readonly number[], names?: readonly string[]): string {
  const shown = items.slice(0, LISTED_ITEMS).map((item) => itemLabel(item, names));
  return shown.join(", ") + (items.length > LISTED_ITEMS ? ` and ${items.length - LISTED_ITEMS} more` : "");
}

function weightOf({ weights }: Instance, items: readonly number[]): number {
  return items.reduce((sum, item) => sum + weights[item], 0);
}

export function lightestFirst({ weights }: Instance, items: readonly number[]): number[] {
  return items.toSorted((a, b) => weights[a] - weights[b]);
}

/** For each item that has conflicts, the items that it conflicts with. */
export function rivalsOf({ conflicts }: Rules): Map<number, number[]> {
  const rivals = new Map<number, number[]>();
  const note = (item: number, rival: number): void => {
    if (!rivals.get(item)?.push(rival)) rivals.set(item, [rival]);
  };
  for (const [i, j] of conflicts) {
    note(i, j);
    note(j, i);
  }
  return rivals;
}

/** A clash among the rules as they are stated. */
function statedClash(instance: Instance, capacity: number): Clash | null {
  const { minItems, maxItems, include, exclude, conflicts } = rulesOf(instance);
  const included = new Set(include);
  if (minItems > instance.n) return () => `at least ${minItems} items are required, and there are only ${instance.n}`;
  if (minItems > maxItems) return () => `the least number of items, ${minItems}, is above the most, ${maxItems}`;
  const both = exclude.find((item) => included.has(item));
  if (both !== undefined) return (names) => `${itemLabel(both, names)} is both included and excluded`;
  const pair = conflicts.find(([i, j]) => included.has(i) && included.has(j));
  if (pair)
    return (names) => `${pair.map((item) => itemLabel(item, names)).join(" and ")} are both included, and conflict`;
  if (include.length > maxItems)
    return (names) => `the included items (${listed(include, names)}) are more than the most allowed, ${maxItems}`;
  const weight = weightOf(instance, include) / instance.weightScale;
  if (weight <= capacity) return null;
  return (names) =>
    `the included items (${listed(include, names)}) weigh ${weight}, more than the capacity ${capacity}`;
}

/**
 * Splits the items, which come lightest first, into groups whose members all conflict with each other, and gives the
 * lightest of each. A solution has at most one item a group, so its k lightest items weigh no less than the first k here.
 */
function lightestOfGroups(items: number[], rivals: Map<number, number[]>): number[] {
  const groupOf = new Map<number, number>();
  const sizes: number[] = [];
  return items.filter((item) => {
    const met = new Map<number, number>();
    for (const rival of rivals.get(item) ?? []) {
      const group = groupOf.get(rival);
      if (group !== undefined) met.set(group, (met.get(group) ?? 0) + 1);
    }
    const group = [...met].find(([each, count]) => count === sizes[each])?.[0] ?? sizes.length;
    groupOf.set(item, group);
    sizes[group] = (sizes[group] ?? 0) + 1;
    return sizes[group] === 1;
  });
}

/** A clash between the least number of items and the rest. `allowed` has the items that no included one rules out. */
function countClash(instance: Instance, capacity: number, allowed: number[], leaders: number[]): Clash | null {
  const { minItems, include } = rulesOf(instance);
  const wanted = Math.max(0, minItems - include.length);
  const required = `at least ${minItems} ${minItems === 1 ? "item is" : "items are"} required`;
  if (allowed.length < wanted) {
    const kept = new Set([...include, ...allowed]);
    const barred = [...Array(instance.n).keys()].filter((item) => !kept.has(item));
    return (names) =>
      `${required}, and only ${kept.size} can be chosen: the others (${listed(barred, names)}) are excluded, or conflict with an included item`;
  }
  if (leaders.length < wanted)
    return () => `${required}, and the conflicts allow at most ${include.length + leaders.length} together`;
  const weight = weightOf(instance, [...include, ...leaders.slice(0, wanted)]) / instance.weightScale;
  if (weight <= capacity) return null;
  const which = allowed.length === instance.n && leaders.length === instance.n ? "" : " that the other rules allow";
  return () => `${required}, and any ${minItems}${which} weigh at least ${weight}, more than the capacity ${capacity}`;
}

/** Quick: it never looks at a profit. Finding no clash does not prove that a solution exists, if there are conflicts. */
export function settle(instance: Instance, capacity: number): Settled | { clash: Clash } {
  const stated = statedClash(instance, capacity);
  if (stated) return { clash: stated };
  const rules = rulesOf(instance);
  const { include, exclude } = rules;
  const rivals = rivalsOf(rules);
  const decided = new Set([...include, ...exclude, ...include.flatMap((item) => rivals.get(item) ?? [])]);
  const allowed = [...Array(instance.n).keys()].filter((item) => !decided.has(item));
  const wanted = Math.max(0, rules.minItems - include.length);
  const leaders = wanted > 0 ? lightestOfGroups(lightestFirst(instance, allowed), rivals) : [];
  const clash = countClash(instance, capacity, allowed, leaders);
  if (clash) return { clash };

  const room = scaledCapacity(instance, capacity) - weightOf(instance, include);
  // An item must leave room for the others that the least number calls for.
  const heaviest = room - weightOf(instance, leaders.slice(0, Math.max(0, wanted - 1)));
  const open = include.length === rules.maxItems ? [] : allowed.filter((item) => instance.weights[item] <= heaviest);
  if (open.length > wanted) return { included: [...include], open, room };
  // Just the first `wanted` leaders are left. They fit, and all are needed.
  const needed = new Set(open);
  const pair = rules.conflicts.find(([i, j]) => needed.has(i) && needed.has(j));
  if (!pair)
    return { included: [...include, ...open].sort((a, b) => a - b), open: [], room: room - weightOf(instance, open) };
  return {
    clash: (names) =>
      `to reach ${rules.minItems} items within the capacity takes both ${pair.map((item) => itemLabel(item, names)).join(" and ")}, which conflict`,
  };
}
