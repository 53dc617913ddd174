// Where new candidates come from.
import { normalDraw } from "@bafsa/qkp";
import type { Point, Space } from "./space.ts";
import type { Candidate, Standings } from "./standings.ts";

const PARENTS = 5;
/** Points that the model judges for each one that runs. */
const DRAWS = 20;
/** This share of them is a leader with one parameter drawn anew, from anywhere in its range. */
const REDRAWN_SHARE = 0.25;
/** The reach of a draw, as a share of an axis: most refine their parent, and some leave its basin. */
const REACHES = [0.03, 0.08, 0.15, 0.3, 0.6];
/** The standard deviations by which a point that the model is unsure of is favoured, as the budget goes. */
const OPTIMISM = { first: 2.5, last: 0.5 };
/** How far draws reach beyond each end of an axis, where they take the end's value: an end often switches something off. */
const MARGINS = { spread: 0.05, redrawn: 0.25 };

type Random = () => number;

export function shuffled<Item>(items: Item[], random: Random): Item[] {
  return items
    .map((item): [number, Item] => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

function widened(position: number, margin: number): number {
  return position * (1 + 2 * margin) - margin;
}

/** A Latin hypercube: on each axis, one of the points lies in each of `count` equal parts. */
export function spreadPoints(space: Space, count: number, random: Random): Point[] {
  const parts = space.dimensions.map(() => shuffled([...Array(count).keys()], random));
  return Array.from({ length: count }, (_, at) =>
    space.at(parts.map((order) => widened((order[at] + random()) / count, MARGINS.spread))),
  );
}

function near(space: Space, parent: Point, random: Random): Point {
  const reach = REACHES[Math.floor(random() * REACHES.length)];
  // With many axes, a draw moves a few of them: moving all would nearly always spoil one that matters.
  const moved = Math.min(1, 4 / space.dimensions.length);
  return space.at(
    space.dimensions.map(({ name, choices }, axis) => {
      const position = parent.positions[axis];
      if (!(name in parent.settings) && random() < 0.5) return random();
      if (random() >= moved) return position;
      if (choices) return random() < reach + 0.1 ? random() : position;
      return position + reach * normalDraw(random);
    }),
  );
}

function redrawn(space: Space, parent: Point, random: Random): Point {
  const axis = Math.floor(random() * space.dimensions.length);
  const margin = space.dimensions[axis].choices ? 0 : MARGINS.redrawn;
  return space.at(parent.positions.with(axis, widened(random(), margin)));
}

/**
 * The leader with one parameter changed, to each end of each range and each value of each list. These run whatever the
 * model expects of them: once it takes a parameter to be idle, nothing else would show it to be wrong.
 */
export function probePoints(space: Space, leader: Point, candidates: Candidate[]): Point[] {
  return space.dimensions.flatMap(({ choices, positionOf }, axis) => {
    const points = (choices?.map(positionOf) ?? [0, 1]).map((end) => space.at(leader.positions.with(axis, end)));
    // A failure can take long, so a value that has only ever failed is left alone.
    return points.filter(({ positions }) => {
      const tried = candidates.filter((each) => each.positions[axis] === positions[axis]);
      return (
        !tried.some(({ failure }) => failure) || tried.some(({ failure, samples }) => !failure && samples.size > 0)
      );
    });
  });
}

/** The most promising of some points near the leaders, among those that `isNew`. `spent` is a share of the budget. */
export function proposePoint(
  space: Space,
  standings: Standings,
  spent: number,
  isNew: (point: Point) => boolean,
  random: Random,
): Point | undefined {
  const parents = standings.ranking.slice(0, PARENTS);
  const optimism = OPTIMISM.first + spent * (OPTIMISM.last - OPTIMISM.first);
  let best: { point: Point; hope: number } | undefined;
  for (let draw = 0; draw < DRAWS; draw++) {
    const parent = parents[Math.floor(random() ** 2 * parents.length)];
    const point = (random() < REDRAWN_SHARE ? redrawn : near)(space, parent, random);
    const { mean, deviation } = standings.behindLeader(point);
    const hope = mean - optimism * deviation;
    if ((!best || hope < best.hope) && isNew(point)) best = { point, hope };
  }
  return best?.point;
}
