// Counts and conflicts. The host has taken out the items that are included or excluded. Two items that conflict are rivals.

import { reserve, unreserved } from "@bafsa/wasm/assembly";

export let leastItems: i32 = 0;
export let mostItems: i32 = 0;
export let hasCounts = false;
export let hasConflicts = false;
export let hasRules = false;
/** An item's rivals are from `rivalStarts[item]` up to `rivalStarts[item + 1]`. */
export let rivalStarts = unreserved<i32>();
export let rivals = unreserved<i32>();

export function reserveRules(items: i32, least: i32, most: i32, conflicts: i32): void {
  leastItems = least;
  mostItems = most;
  hasCounts = least > 0 || most < items;
  hasConflicts = conflicts > 0;
  hasRules = hasCounts || hasConflicts;
  rivalStarts = reserve<i32>(items + 1);
  rivals = reserve<i32>(2 * conflicts);
}

/** How many items too many or too few this number is. */
export function miscount(count: i32): i32 {
  return max(0, max(count - mostItems, leastItems - count));
}
