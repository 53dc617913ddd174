import type { ParameterValues } from "@bafsa/solvers";
import { applies } from "./dimensions.ts";
import type { Space } from "./space.ts";
import type { Candidate, Standings } from "./standings.ts";

/** What one parameter does near the winner, as the search's model estimates it. */
export interface ParameterEffect {
  /** The parameter's name. */
  name: string;
  /**
   * Whether some value changes the cost by over 5%, and either that change exceeds three standard deviations or the
   * runs are 50 times as probable with an effect as without.
   */
  matters: boolean;
  /** Values across its range, with the other parameters as the winner has them. Empty if its condition fails there. */
  values: {
    /** The parameter's value. */
    value: ParameterValues[string];
    /** The estimated cost, as a multiple of the winner's. */
    factor: number;
    /** The factor two standard deviations below the estimate. */
    low: number;
    /** The factor two standard deviations above the estimate. */
    high: number;
  }[];
}

const SHOWN_POSITIONS = [0, 1, 2, 3, 4, 5, 6].map((sixth) => sixth / 6);
/** The thresholds of `matters`, as logarithms. */
const LEAST_EVIDENCE = Math.log(50);
const LEAST_EFFECT = Math.log(1.05);

export function parameterEffects(space: Space, { model }: Standings, winner: Candidate): ParameterEffect[] {
  const settings = winner.candidate === 0 ? space.defaults.parameters : winner.settings;
  return space.dimensions.map((dimension, axis) => {
    const { name, choices, valueAt, positionOf } = dimension;
    const values = applies(dimension, settings) ? [...new Set(choices ?? SHOWN_POSITIONS.map(valueAt))] : [];
    const estimates = values.map((value) => {
      const positions = winner.positions.with(axis, positionOf(value));
      return model.difference({ positions, candidate: winner.candidate }, winner);
    });
    const large = estimates.filter(({ mean }) => Math.abs(mean) > LEAST_EFFECT);
    const isClear = large.some(({ mean, deviation }) => Math.abs(mean) > 3 * deviation);
    return {
      name,
      matters: isClear || (large.length > 0 && model.needsAxis(axis, LEAST_EVIDENCE)),
      values: estimates.map(({ mean, deviation }, at) => {
        const [factor, low, high] = [0, -2, 2].map((spread) => Math.exp(mean + spread * deviation));
        return { value: values[at], factor, low, high };
      }),
    };
  });
}
