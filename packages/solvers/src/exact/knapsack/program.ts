// Dynamic programming for an instance whose pairs join only small groups of items, or none: a multiple-choice knapsack.
// It starts from the continuous solution, and opens the groups to change one by one, as Pisinger's expanding core does.
import { type Bound, brokenRule, type Instance, profitMagnitude } from "@bafsa/qkp";
import type { Meter } from "../../bound/meter.ts";
import type { Incumbent } from "../incumbent.ts";
import { groupsOf } from "./groups.ts";
import { type Choice, startOf } from "./start.ts";
import { bestSum, itemsOf, merge, type States, startStates } from "./states.ts";

/** A list that grows past this is set aside, and a second is begun. The best sum of the two is the best of both. */
const MAX_STATES = 2 ** 20;
const WORK_PER_STATE = 25;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** For each place, the range of prices at which the start's option stays best in every group from there on. */
function priceRanges(choices: Choice[], price: number): { lowest: number[]; highest: number[] } {
  const lowest = new Array(choices.length + 1).fill(0);
  const highest = new Array(choices.length + 1).fill(Infinity);
  for (let place = choices.length - 1; place >= 0; place--) {
    lowest[place] = Math.min(price, Math.max(lowest[place + 1], choices[place].up));
    highest[place] = Math.max(price, Math.min(highest[place + 1], choices[place].down));
  }
  return { lowest, highest };
}

/**
 * Offers its solutions to the incumbent, and yields bounds. It yields none if a group is too large, and ends short of a
 * proof if it runs out of room or its best solution breaks a count.
 */
export function* solveByGroups(
  instance: Instance,
  capacity: number,
  incumbent: Incumbent,
  meter: Meter,
  maxStates = MAX_STATES,
): Generator<Bound> {
  const usable = capacity - (capacity % (instance.weights.reduce(greatestCommonDivisor) || 1));
  const groups = groupsOf(instance, usable);
  if (!groups) return;
  const { price, choices } = startOf(groups, usable);
  const { lowest, highest } = priceRanges(choices, price);
  const room = choices.reduce((left, { taken }) => left - taken.weight, usable);
  const startValue = choices.reduce((sum, { taken }) => sum + taken.value, 0);
  const roundings = 64 + (instance.integral ? 0 : 2 * (instance.n + instance.pairCount));
  const totalWeight = instance.weights.reduce((sum, weight) => sum + weight, 0);
  const allowance =
    roundings * (Number.EPSILON * (profitMagnitude(instance) + price * totalWeight) + Number.MIN_VALUE * totalWeight);
  const base = startValue + allowance;
  if (!Number.isFinite(base)) return;

  /** The best value found here of a solution that breaks a count. It bounds the optimum, and no more. */
  let refused = -Infinity;
  let setAside: States | null = null;
  let states = startStates();
  const goal = (): number => Math.max(incumbent.goal(), incumbent.above(refused));
  const offerBest = (): void => {
    const best = bestSum(setAside ?? startStates(), states, room);
    if (!best || startValue + best.value <= Math.max(refused, incumbent.value)) return;
    const items = itemsOf(choices, best.changes);
    if (brokenRule(instance, items) === null) incumbent.offer(items);
    else refused = startValue + best.value + (instance.integral ? 0 : allowance);
  };
  const boundOf = (open: number): Bound => ({
    value: Math.max(open, instance.integral ? refused : incumbent.above(refused)),
    method: "dynamic-programming",
  });

  offerBest();
  for (const [place, choice] of choices.entries()) {
    const { taken } = choice;
    const least = goal() - base;
    const others = choice.options.filter(
      (option) =>
        option !== taken && option.value - taken.value + price * (room - option.weight + taken.weight) >= least,
    );
    if (others.length === 0) continue;
    if (states.weights.length > maxStates) {
      if (setAside) return;
      [setAside, states] = [states, startStates()];
    }
    // What was set aside can still change at the start's price, so the second list has no range of prices.
    const [low, high] = setAside ? [price, price] : [lowest[place + 1], highest[place + 1]];
    const worthy = (weight: number, value: number): boolean =>
      value + (room - weight) * (weight <= room ? low : high) >= least;
    const before = states;
    for (const option of others) {
      states = merge(states, before, choice, option, worthy);
      meter.spend(WORK_PER_STATE * (states.weights.length + before.weights.length + (setAside?.weights.length ?? 0)));
      if (meter.cancelled || states.weights.length > 2 * maxStates) return;
    }
    offerBest();
    yield boundOf(base + price * room);
    if (states.weights.length === 0) break;
  }
  yield boundOf(-Infinity);
}
