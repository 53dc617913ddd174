// The conflicts between the slots of the core, and its counts.

import { Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { hasConflicts, leastItems, mostItems, rivalStarts, rivals } from "../rules/rules";
import { coreSize, MAX_CORE, memberCount, members, slotNumbers } from "./core";

/** From `slot * MAX_CORE` on: whether the slot conflicts with each other slot. */
let rivalSlots = unreserved<bool>();
let hasRivals = unreserved<bool>();

export function reserveSlotRules(): void {
  rivalSlots = reserve<bool>(hasConflicts ? MAX_CORE * MAX_CORE : 0);
  hasRivals = reserve<bool>(MAX_CORE);
}

export function gatherConflicts(): void {
  rivalSlots.clear(coreSize * MAX_CORE);
  hasRivals.clear(coreSize);
  for (let k = 0; k < memberCount; k++) {
    const item = members[k];
    const slot = slotNumbers[item] - 1;
    for (let entry = rivalStarts[item]; entry < rivalStarts[item + 1]; entry++) {
      const number = slotNumbers[rivals[entry]];
      if (number > 0 && number !== slot + 1) rivalSlots[slot * MAX_CORE + number - 1] = hasRivals[slot] = true;
    }
    spend(rivalStarts[item + 1] - rivalStarts[item]);
  }
}

/** Puts `loss` in a slot's row of pair profits, for each slot that it conflicts with. */
export function markConflicts(slot: i32, row: Region<f32>, loss: f32): bool {
  if (!hasRivals[slot]) return false;
  for (let other = 0; other < coreSize; other++) if (rivalSlots[slot * MAX_CORE + other]) row[other] = loss;
  return true;
}

/** How many of the slots that conflict with this one are chosen, by their signs. */
export function chosenRivals(slot: i32, signs: Region<f32>): i32 {
  if (!hasRivals[slot]) return 0;
  let count = 0;
  for (let other = 0; other < coreSize; other++)
    count += i32(rivalSlots[slot * MAX_CORE + other]) & i32(signs[other] < 0);
  spend(coreSize);
  return count;
}

/** `miscount` for four numbers of items. */
export function miscounts(counts: v128): v128 {
  const over = f32x4.sub(counts, f32x4.splat(f32(mostItems)));
  const under = f32x4.sub(f32x4.splat(f32(leastItems)), counts);
  return f32x4.pmax(f32x4.pmax(over, under), f32x4.splat(0));
}
