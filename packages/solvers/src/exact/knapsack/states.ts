import type { Option } from "./groups.ts";
import type { Choice } from "./start.ts";

/** A list of the groups in which a partial solution differs from the start. */
export type Changes = { readonly choice: Choice; readonly option: Option; readonly rest: Changes } | null;

/** Partial solutions as differences from the start: lightest first, each worth more than the one before. */
export interface States {
  readonly weights: number[];
  readonly values: number[];
  readonly changes: Changes[];
}

export function startStates(): States {
  return { weights: [0], values: [0], changes: [null] };
}

/** The states of `kept`, and those of `moved` with this option taken, less the dominated ones and those not `worthy`. */
export function merge(
  kept: States,
  moved: States,
  choice: Choice,
  option: Option,
  worthy: (weight: number, value: number) => boolean,
): States {
  const [heavier, better] = [option.weight - choice.taken.weight, option.value - choice.taken.value];
  const merged: States = { weights: [], values: [], changes: [] };
  let highest = -Infinity;
  for (let a = 0, b = 0; a < kept.weights.length || b < moved.weights.length; ) {
    const keptWeight = a < kept.weights.length ? kept.weights[a] : Infinity;
    const movedWeight = b < moved.weights.length ? moved.weights[b] + heavier : Infinity;
    const keeps =
      keptWeight < movedWeight || (keptWeight === movedWeight && kept.values[a] >= moved.values[b] + better);
    const weight = keeps ? keptWeight : movedWeight;
    const value = keeps ? kept.values[a++] : moved.values[b++] + better;
    if (value <= highest) continue;
    highest = value;
    if (!worthy(weight, value)) continue;
    merged.weights.push(weight);
    merged.values.push(value);
    merged.changes.push(keeps ? kept.changes[a - 1] : { choice, option, rest: moved.changes[b - 1] });
  }
  return merged;
}

/** The best sum of a state from each list that adds at most `room` to the start's weight; null if there is none. */
export function bestSum(first: States, second: States, room: number): { value: number; changes: Changes[] } | null {
  let [best, bestA, bestB] = [-Infinity, 0, 0];
  for (let a = 0, b = second.weights.length - 1; a < first.weights.length; a++) {
    while (b >= 0 && first.weights[a] + second.weights[b] > room) b--;
    if (b < 0) break;
    if (first.values[a] + second.values[b] > best) [best, bestA, bestB] = [first.values[a] + second.values[b], a, b];
  }
  return best === -Infinity ? null : { value: best, changes: [first.changes[bestA], second.changes[bestB]] };
}

/** The items of the start with these changes, ascending. */
export function itemsOf(choices: Choice[], lists: Changes[]): number[] {
  const changed = new Map<Choice, Option>();
  for (const list of lists) for (let link = list; link; link = link.rest) changed.set(link.choice, link.option);
  const items = choices.flatMap((choice) => {
    const { members } = changed.get(choice) ?? choice.taken;
    return choice.items.filter((_, bit) => (members >> bit) & 1);
  });
  return items.sort((a, b) => a - b);
}
