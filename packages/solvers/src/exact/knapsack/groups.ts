import { forEachPair, type Instance, rulesOf } from "@bafsa/qkp";

const MAX_GROUP_ITEMS = 14;
/** The most subsets, over all groups, that are listed. */
const MAX_SUBSETS = 4e6;

/** A subset of a group's items, with a bit for each in `members`. */
export interface Option {
  readonly members: number;
  readonly weight: number;
  readonly value: number;
}

/** Items that have no pair and no conflict with any item outside. A solution takes one option of each group. */
export interface Group {
  readonly items: number[];
  /** Lightest first, each worth more than the one before. The first weighs nothing. */
  readonly options: Option[];
}

/** A conflict is a link whose profit is -Infinity. */
type Link = [i: number, j: number, profit: number];

/** For each item, the list of its group's items, which the group shares. Null if a group is too large. */
function membersOf(n: number, links: Link[]): number[][] | null {
  const members = Array.from({ length: n }, (_, item) => [item]);
  for (const [i, j] of links) {
    if (members[i] === members[j]) continue;
    const joined = members[i].concat(members[j]);
    if (joined.length > MAX_GROUP_ITEMS) return null;
    for (const item of joined) members[item] = joined;
  }
  return members;
}

function optionsOf({ weights, profits }: Instance, capacity: number, items: number[], links: Link[]): Option[] {
  const subsets: Option[] = [{ members: 0, weight: 0, value: 0 }];
  for (const [bit, item] of items.entries()) {
    const own = links.filter(([i, j]) => i === item || j === item);
    const partners = own.map(([i, j, profit]) => [1 << items.indexOf(i + j - item), profit]);
    for (const { members, weight, value } of subsets.slice()) {
      const sum = partners.reduce(
        (total, [mask, profit]) => (members & mask ? total + profit : total),
        value + profits[item],
      );
      if (weight + weights[item] > capacity || sum === -Infinity) continue;
      subsets.push({ members: members | (1 << bit), weight: weight + weights[item], value: sum });
    }
  }
  const options: Option[] = [];
  for (const subset of subsets.sort((a, b) => a.weight - b.weight || b.value - a.value)) {
    if (subset.value > (options.at(-1)?.value ?? -Infinity)) options.push(subset);
  }
  return options;
}

/** The instance's groups, with the counts among its rules left out. Null unless all are small. */
export function groupsOf(instance: Instance, capacity: number): Group[] | null {
  if (instance.pairCount > (instance.n * MAX_GROUP_ITEMS) / 2) return null;
  const links = rulesOf(instance).conflicts.map(([i, j]): Link => [i, j, -Infinity]);
  forEachPair(instance, (i, j, profit) => links.push([i, j, profit]));
  const members = membersOf(instance.n, links);
  if (!members) return null;
  const linksOf = new Map(members.map((items) => [items, [] as Link[]]));
  for (const link of links) linksOf.get(members[link[0]])?.push(link);
  if ([...linksOf.keys()].reduce((sum, items) => sum + 2 ** items.length, 0) > MAX_SUBSETS) return null;
  return [...linksOf].map(([items, own]) => ({ items, options: optionsOf(instance, capacity, items, own) }));
}
