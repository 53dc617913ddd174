// Two good solutions differ in many small groups of items, and each is right about some of them. With a slot of the core
// for each group, one walk can take the best of both.

import { drawBelow, Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { addGroup, coreSize, isCandidate } from "../flips/core";
import { linkCount, linkedItems, MOST_LINKS } from "../flips/links";
import { itemCount } from "../instance";
import { chosen } from "../solution";
import { clustered } from "../traits";
import { hasRules, rivalStarts, rivals } from "./rules";

/** Whether each item differs, and is in no group yet. */
let pending = unreserved<bool>();
let group = unreserved<i32>();
let groupSize = 0;

export function reserveDifferences(items: i32): void {
  pending = reserve<bool>(hasRules ? items : 0);
  group = reserve<i32>(hasRules ? items : 0);
}

function join(item: i32): void {
  if (!pending[item]) return;
  pending[item] = false;
  group[groupSize++] = item;
}

/** The differing items that hang together with `first` by conflicts and links. False if the core cannot take them. */
function gatherGroup(first: i32): bool {
  let free = true;
  groupSize = 0;
  join(first);
  for (let k = 0; k < groupSize; k++) {
    const item = group[k];
    free = free && isCandidate(item, chosen[item]);
    for (let entry = rivalStarts[item]; entry < rivalStarts[item + 1]; entry++) join(rivals[entry]);
    const links = clustered ? linkCount(item) : 0;
    for (let link = item * MOST_LINKS; link < item * MOST_LINKS + links; link++) join(linkedItems[link]);
    spend(10 + 2 * links);
  }
  return free;
}

/** Fills an empty core up to at most `size` slots with the groups in which the solution differs from a feasible one. */
export function addDifferences(other: Region<bool>, size: i32): void {
  for (let item = 0; item < itemCount; item++) pending[item] = other[item] !== chosen[item];
  spend(2 * itemCount);
  for (let k = 0, offset = drawBelow(itemCount); k < itemCount && coreSize < size; k++) {
    const item = (offset + k) % itemCount;
    if (pending[item] && gatherGroup(item)) addGroup(group, groupSize);
  }
}
