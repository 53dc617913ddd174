import type { Group, Option } from "./groups.ts";

/** A group with the option that the start takes, and how far the price must move before another is as good. */
export interface Choice extends Group {
  readonly taken: Option;
  /** The most value for each unit of weight that a heavier option adds; 0 if there is none. */
  readonly up: number;
  /** The least value for each unit of weight that a lighter option gives up; Infinity if there is none. */
  readonly down: number;
}

/** The continuous knapsack's solution, rounded down. Each group takes an option that is best at `price`. */
export interface Start {
  readonly price: number;
  /** The groups whose option is most in doubt come first. */
  readonly choices: Choice[];
}

function slope(from: Option, to: Option): number {
  return (to.value - from.value) / (to.weight - from.weight);
}

/** The options on the upper convex hull, whose slopes fall. */
function hullOf({ options }: Group): Option[] {
  const hull: Option[] = [];
  for (const option of options) {
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) <= slope(hull[hull.length - 1], option)
    )
      hull.pop();
    hull.push(option);
  }
  return hull;
}

/** Takes from the two lists in turn, which keeps the weights of the partial solutions around the capacity. */
function alternately(first: Choice[], second: Choice[]): Choice[] {
  const length = Math.max(first.length, second.length);
  return Array.from({ length }, (_, k) => [first[k], second[k]]).flatMap((pair) => pair.filter(Boolean));
}

export function startOf(groups: Group[], capacity: number): Start {
  const steps = groups.flatMap((group, place) =>
    hullOf(group).flatMap((to, k, hull) => (k === 0 ? [] : [{ place, to, slope: slope(hull[k - 1], to) }])),
  );
  const taken = groups.map(({ options }) => options[0]);
  let room = capacity;
  let price = 0;
  for (const step of steps.sort((a, b) => b.slope - a.slope)) {
    room -= step.to.weight - taken[step.place].weight;
    if (room < 0) {
      price = step.slope;
      break;
    }
    taken[step.place] = step.to;
  }
  const choices = groups.map((group, place): Choice => {
    let [up, down] = [0, Infinity];
    for (const option of group.options) {
      if (option.weight > taken[place].weight) up = Math.max(up, slope(taken[place], option));
      if (option.weight < taken[place].weight) down = Math.min(down, slope(option, taken[place]));
    }
    return { items: group.items, options: group.options, taken: taken[place], up, down };
  });
  const rising = choices.filter(({ up, down }) => price - up <= down - price).sort((a, b) => b.up - a.up);
  const falling = choices.filter(({ up, down }) => !(price - up <= down - price)).sort((a, b) => a.down - b.down);
  return { price, choices: alternately(rising, falling) };
}
