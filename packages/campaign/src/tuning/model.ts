// A Gaussian process of the cost. An observation, the mean cost of one candidate in one stage, is the sum of
//   a smooth function of the parameters + the candidate's own deviation + the stage's hardness + the noise of its runs,
// and a slant: the stage's few instances may favour other parameters than all instances would.
// So every run also informs the candidates around it, and stages of different instances can be pooled.
import { mean } from "./costs.ts";

export interface Place {
  positions: number[];
  /** The candidate's number; absent for a point that has not run. */
  candidate?: number;
}

export interface Observation extends Required<Place> {
  stage: number;
  runs: number;
  cost: number;
}

export interface Estimate {
  mean: number;
  deviation: number;
}

/** The natural logarithms of each axis's length scale, then of the variances: smooth, own, of one run's noise, and of a stage's slant. */
export type Shape = number[];

const STAGE_VARIANCE = 1;
const LEAST_VARIANCE = 1e-6;
const SHAPE_STEP = Math.log(1.7);
/** How far, as a standard deviation of its logarithm, a part of the shape is expected to lie from its usual value. */
const SHAPE_SPREAD = 1.3;

export function usualShape(axes: number): Shape {
  return [...Array(axes).fill(0.45 * Math.sqrt(axes)), 1, 0.01, 0.2, 0.1].map(Math.log);
}

export class Model {
  readonly shape: Shape;
  /** The log of the probability of the observations and of the shape, up to a constant. */
  readonly evidence: number;
  readonly #observations: Observation[];
  readonly #unordered: boolean[];
  readonly #inverseLengths: number[];
  readonly #smooth: number;
  readonly #own: number;
  readonly #centre: number;
  readonly #unit: number;
  /** The Cholesky factor of the observations' covariance, row by row. */
  readonly #factor: Float64Array[] = [];
  readonly #whitened: Float64Array;

  /** `unordered` marks the axes of lists, on which two positions are either the same or not. */
  constructor(observations: Observation[], unordered: boolean[], shape: Shape) {
    this.shape = shape;
    this.#observations = observations;
    this.#unordered = unordered;
    this.#inverseLengths = unordered.map((_, axis) => Math.exp(-shape[axis]));
    const [smooth, own, noise, slant] = shape.slice(unordered.length).map(Math.exp);
    [this.#smooth, this.#own] = [smooth, own];
    const costs = observations.map(({ cost }) => cost);
    this.#centre = mean(costs);
    this.#unit = Math.sqrt(mean(costs.map((cost) => (cost - this.#centre) ** 2))) || 1;
    let evidence = 0;
    for (const [index, observation] of observations.entries()) {
      const row = new Float64Array(index + 1);
      for (let earlier = 0; earlier <= index; earlier++) {
        const other = observations[earlier];
        const shared = this.#covariance(observation, other);
        const sameStage = observation.stage === other.stage;
        row[earlier] = sameStage ? shared * (1 + slant / observation.runs) + STAGE_VARIANCE : shared;
      }
      const unexplained = row[index] + noise / observation.runs - this.#whiten(row, index);
      row[index] = Math.sqrt(Math.max(LEAST_VARIANCE, unexplained));
      this.#factor.push(row);
      evidence -= Math.log(row[index]);
    }
    this.#whitened = Float64Array.from(costs, (cost) => (cost - this.#centre) / this.#unit);
    evidence -= this.#whiten(this.#whitened, costs.length) / 2;
    const usual = usualShape(unordered.length);
    this.evidence = shape.reduce((sum, part, at) => sum - ((part - usual[at]) / SHAPE_SPREAD) ** 2 / 2, evidence);
  }

  /** One sweep of coordinate search over the shape. Each round starts from the last one's, so one is enough. */
  refined(firstPart = 0): Model {
    let best: Model = this;
    for (let at = firstPart; at < this.shape.length; at++) {
      for (const step of [SHAPE_STEP, -SHAPE_STEP]) {
        const trial = new Model(this.#observations, this.#unordered, best.shape.with(at, best.shape[at] + step));
        if (trial.evidence <= best.evidence) continue;
        best = trial;
        break;
      }
    }
    return best;
  }

  /** How much more probable the observations are with this axis than without it, as a natural logarithm. */
  evidenceFor(axis: number): number {
    const flattened = this.#observations.map((each) => ({ ...each, positions: each.positions.with(axis, 0) }));
    // The variances are fitted again, so that noise may explain what the axis did.
    const variances = this.#unordered.length;
    const without = new Model(flattened, this.#unordered, this.shape).refined(variances).refined(variances);
    return this.evidence - without.evidence;
  }

  /** The cost at `place` less that at `base`. Only differences are known well, since each stage has its own level. */
  difference(place: Place, base: Place): Estimate {
    const links = Float64Array.from(
      this.#observations,
      (observation) => this.#covariance(place, observation) - this.#covariance(base, observation),
    );
    const explained = this.#whiten(links, links.length);
    const prior = 2 * (this.#smooth + this.#own - this.#covariance(place, base));
    return {
      mean: this.#unit * links.reduce((sum, link, at) => sum + link * this.#whitened[at], 0),
      deviation: this.#unit * Math.sqrt(Math.max(0, prior - explained)),
    };
  }

  /** Matérn's kernel of order 5/2. */
  #covariance(a: Place, b: Place): number {
    let squared = 0;
    for (let axis = 0; axis < a.positions.length; axis++) {
      const apart = a.positions[axis] - b.positions[axis];
      const scaled = (this.#unordered[axis] && apart !== 0 ? 1 : apart) * this.#inverseLengths[axis];
      squared += scaled * scaled;
    }
    const distance = Math.sqrt(5 * squared);
    const own = a.candidate !== undefined && a.candidate === b.candidate ? this.#own : 0;
    return this.#smooth * (1 + distance + (5 * squared) / 3) * Math.exp(-distance) + own;
  }

  /** Solves factor × x = values in place for the first `count` values, and returns the squared length of x. */
  #whiten(values: Float64Array, count: number): number {
    let length = 0;
    for (let at = 0; at < count; at++) {
      const row = this.#factor[at];
      let rest = values[at];
      for (let earlier = 0; earlier < at; earlier++) rest -= row[earlier] * values[earlier];
      values[at] = rest / row[at];
      length += values[at] * values[at];
    }
    return length;
  }
}
