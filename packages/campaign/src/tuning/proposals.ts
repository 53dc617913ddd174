// Where new candidates come from.
import { normalDraw } from "@bafsa/qkp";
import type { Point, Space } from "./space.ts";
import type { Standings } from "./standings.ts";

const PARENTS = 5;
/** Points that the model judges for each one that runs. */
const DRAWS = 40;
/** The reach of a draw, as a share of an axis: most refine their parent, and some leave its basin. */
const REACHES = [0.03, 0.08, 0.15, 0.3, 0.6];
/** The standard deviations by which a point that the model is unsure of is favoured. */
const OPTIMISM = 1;

type Random = () => number;

export function shuffled<Item>(items: Item[], random: Random): Item[] {
  return items
    .map((item): [number, Item] => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** A Latin hypercube: on each axis, one of the points lies in each of `count` equal parts. */
export function spreadPoints(space: Space, count: number, random: Random): Point[] {
  const parts = space.dimensions.map(() => shuffled([...Array(count).keys()], random));
  return Array.from({ length: count }, (_, at) => space.at(parts.map((order) => (order[at] + random()) / count)));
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

/** The most promising of some points near the leaders, among those that `isNew`; undefined if none was. */
export function proposePoint(
  space: Space,
  standings: Standings,
  isNew: (point: Point) => boolean,
  random: Random,
): Point | undefined {
  const parents = standings.ranking.slice(0, PARENTS);
  let best: { point: Point; hope: number } | undefined;
  for (let draw = 0; draw < DRAWS; draw++) {
    const point = near(space, parents[Math.floor(random() ** 2 * parents.length)], random);
    if (!isNew(point)) continue;
    const { mean, deviation } = standings.behindLeader(point);
    const hope = mean - OPTIMISM * deviation;
    if (!best || hope < best.hope) best = { point, hope };
  }
  return best?.point;
}
