import type { Space } from "./space.ts";
import type { Range } from "./spec.ts";
import type { Candidate } from "./standings.ts";

/** A parameter whose winning value lies at an end of its range, beyond which a better one may lie. */
export interface RangeEnd {
  /** The parameter's name. */
  name: string;
  /** The winner's value, which is the end or within 3% of the range from it. */
  value: number;
  /** Which end it is. */
  end: "min" | "max";
  /** The value of that end. */
  limit: number;
}

/** As a share of the axis. The search seldom lands on an end exactly, even when the end is best. */
const NEAR_END = 0.03;

/** A value just outside the range. */
function beyond({ min, max, integer, log }: Range, end: RangeEnd["end"]): number {
  const [limit, outward] = end === "min" ? [min, -1] : [max, 1];
  if (integer) return limit + outward;
  return limit + outward * 1e-3 * (log ? limit : max - min);
}

/** The ends that the winner lies at, except those beyond which the algorithm refuses to go. */
export function rangeEnds(space: Space, { settings }: Pick<Candidate, "settings">): RangeEnd[] {
  return space.dimensions.flatMap(({ name, range, positionOf }) => {
    const value = settings[name];
    if (!range || typeof value !== "number") return [];
    return (["min", "max"] as const)
      .filter((end) => Math.abs(positionOf(value) - positionOf(range[end])) <= NEAR_END)
      .filter((end) => space.accepts({ ...settings, [name]: beyond(range, end) }))
      .map((end) => ({ name, value, end, limit: range[end] }));
  });
}
