// A Gaussian process of the cost. An observation, the mean cost of one candidate in one stage, is the sum of
//   a smooth function of the parameters + the candidate's own deviation + the stage's hardness + the noise of its runs,
// and a slant: the stage's few instances may favour other parameters than all instances would.
// So every run also informs the candidates around it, and stages of different instances can be pooled.
import { mean } from "./costs.ts";

/** Where the model is asked for a cost. */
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

/** Of the hardness of a stage, in units of the variance of all costs. */
const STAGE_VARIANCE = 1;
const LEAST_VARIANCE = 1e-6;
const SHAPE_STEP = Math.log(1.7);
/** How far, as a standard deviation of its logarithm, a part of the shape is expected to lie from its usual value. */
const SHAPE_SPREAD = 1.3;

/** The shape that fitting starts from, and is drawn back to. */
export function usualShape(axes: number): Shape {
  return [...Array(axes).fill(0.45 * Math.sqrt(axes)), 1, 0.01, 0.2, 0.1].map(Math.log);
}

/** The sum of `count` products, from `first[from]` and `second[0]` on. Most of the model's time is spent here. */
function dot(first: Float64Array, from: number, second: Float64Array, count: number): number {
  let even = 0;
  let odd = 0;
  let at = count & 1;
  if (at) even = first[from] * second[0];
  for (; at < count; at += 2) {
    even += first[from + at] * second[at];
    odd += first[from + at + 1] * second[at + 1];
  }
  return even + odd;
}

/** Matérn's kernel of order 5/2, at a squared distance. */
function matern(squared: number): number {
  const distance = Math.sqrt(5 * squared);
  return (1 + distance + (5 * squared) / 3) * Math.exp(-distance);
}

/** The observations as flat arrays, which all shapes that are tried on them share. */
export class Observations {
  readonly list: Observation[];
  /** Marks the axes of lists, on which two positions are either the same or not. */
  readonly unordered: boolean[];
  /** For each axis, every observation's position. */
  readonly axes: Float64Array[];
  readonly candidates: Int32Array;
  readonly stages: Int32Array;
  /** 1 / √runs. */
  readonly spreads: Float64Array;
  /** With mean 0, in units of their standard deviation. */
  readonly costs: Float64Array;
  readonly unit: number;

  constructor(list: Observation[], unordered: boolean[]) {
    this.list = list;
    this.unordered = unordered;
    this.axes = unordered.map((_, axis) => Float64Array.from(list, ({ positions }) => positions[axis]));
    this.candidates = Int32Array.from(list, ({ candidate }) => candidate);
    this.stages = Int32Array.from(list, ({ stage }) => stage);
    this.spreads = Float64Array.from(list, ({ runs }) => runs ** -0.5);
    const centre = mean(list.map(({ cost }) => cost));
    this.unit = Math.sqrt(mean(list.map(({ cost }) => (cost - centre) ** 2))) || 1;
    this.costs = Float64Array.from(list, ({ cost }) => (cost - centre) / this.unit);
  }
}

export class Model {
  readonly shape: Shape;
  /** The log of the probability of the observations and of the shape, up to a constant. */
  readonly logProbability: number;
  readonly #observed: Observations;
  readonly #inverseSquares: number[];
  readonly #smooth: number;
  readonly #own: number;
  /** The Cholesky factor of the observations' covariance: its lower triangle, row after row. */
  readonly #factor: Float64Array;
  readonly #whitened: Float64Array;
  readonly #links: Float64Array;
  #weights: Float64Array | undefined;
  #base: { place: Place; links: Float64Array } | undefined;

  constructor(observed: Observations, shape: Shape) {
    const { list, unordered, stages, spreads } = observed;
    const count = list.length;
    this.shape = shape;
    this.#observed = observed;
    this.#inverseSquares = unordered.map((_, axis) => Math.exp(-2 * shape[axis]));
    const [smooth, own, noise, slant] = shape.slice(unordered.length).map(Math.exp);
    [this.#smooth, this.#own] = [smooth, own];
    this.#factor = new Float64Array((count * (count + 1)) / 2);
    this.#links = new Float64Array(count);
    let total = 0;
    for (let index = 0; index < count; index++) {
      const row = this.#link(list[index], index + 1);
      for (let other = 0; other <= index; other++) {
        if (stages[other] === stages[index])
          row[other] += row[other] * slant * spreads[index] * spreads[other] + STAGE_VARIANCE;
      }
      const unexplained = row[index] + noise * spreads[index] ** 2 - this.#whiten(row, index);
      row[index] = Math.sqrt(Math.max(LEAST_VARIANCE, unexplained));
      this.#factor.set(row.subarray(0, index + 1), (index * (index + 1)) / 2);
      total -= Math.log(row[index]);
    }
    this.#whitened = observed.costs.slice();
    total -= this.#whiten(this.#whitened, count) / 2;
    const usual = usualShape(unordered.length);
    this.logProbability = shape.reduce((sum, part, at) => sum - ((part - usual[at]) / SHAPE_SPREAD) ** 2 / 2, total);
  }

  /** One sweep of coordinate search over the shape. Each fit starts from the shape of the last, so one sweep is enough. */
  refined(firstPart = 0): Model {
    let best: Model = this;
    for (let at = firstPart; at < this.shape.length; at++) {
      for (const step of [SHAPE_STEP, -SHAPE_STEP]) {
        const trial = new Model(this.#observed, best.shape.with(at, best.shape[at] + step));
        if (trial.logProbability <= best.logProbability) continue;
        best = trial;
        break;
      }
    }
    return best;
  }

  /** Whether the observations are more probable with this axis than without it, by a factor above e to the `least`. */
  needsAxis(axis: number, least: number): boolean {
    const { list, unordered } = this.#observed;
    const flattened = list.map((each) => ({ ...each, positions: each.positions.with(axis, 0) }));
    let without = new Model(new Observations(flattened, unordered), this.shape);
    const isBehind = (): boolean => this.logProbability - without.logProbability > least;
    // The variances are fitted again, so that noise may explain what the axis did.
    for (let sweep = 0; sweep < 2 && isBehind(); sweep++) without = without.refined(unordered.length);
    return isBehind();
  }

  /** The estimated cost, up to a constant. It takes far less work than `difference`. */
  cost(place: Place): number {
    this.#weights ??= this.#solvedWeights();
    const count = this.#weights.length;
    return this.#observed.unit * dot(this.#weights, 0, this.#link(place, count), count);
  }

  /** The cost at `place` less that at `base`. Only differences are known well, since each stage has its own level. */
  difference(place: Place, base: Place): Estimate {
    const { unit, unordered, list } = this.#observed;
    const count = list.length;
    if (this.#base?.place !== base) this.#base = { place: base, links: this.#link(base, count).slice() };
    const [links, baseLinks] = [this.#link(place, count), this.#base.links];
    for (let at = 0; at < count; at++) links[at] -= baseLinks[at];
    const explained = this.#whiten(links, count);
    const squared = this.#inverseSquares.reduce((sum, inverse, axis) => {
      const apart = place.positions[axis] - base.positions[axis];
      return sum + inverse * (unordered[axis] && apart !== 0 ? 1 : apart * apart);
    }, 0);
    const own = place.candidate !== undefined && place.candidate === base.candidate ? 0 : this.#own;
    const prior = 2 * (this.#smooth * (1 - matern(squared)) + own);
    return {
      mean: unit * dot(this.#whitened, 0, links, count),
      deviation: unit * Math.sqrt(Math.max(0, prior - explained)),
    };
  }

  /** The covariances of a place with the first `count` observations, in an array that the next call overwrites. */
  #link({ positions, candidate = -1 }: Place, count: number): Float64Array {
    const { axes, unordered, candidates } = this.#observed;
    const links = this.#links.fill(0, 0, count);
    for (let axis = 0; axis < axes.length; axis++) {
      const others = axes[axis];
      const position = positions[axis];
      const inverse = this.#inverseSquares[axis];
      if (unordered[axis]) for (let at = 0; at < count; at++) links[at] += others[at] === position ? 0 : inverse;
      else for (let at = 0; at < count; at++) links[at] += inverse * (others[at] - position) * (others[at] - position);
    }
    for (let at = 0; at < count; at++)
      links[at] = this.#smooth * matern(links[at]) + (candidates[at] === candidate ? this.#own : 0);
    return links;
  }

  /** Solves factor × x = values in place for the first `count` values, and returns the squared length of x. */
  #whiten(values: Float64Array, count: number): number {
    const factor = this.#factor;
    let length = 0;
    for (let at = 0, row = 0; at < count; row += ++at) {
      values[at] = (values[at] - dot(factor, row, values, at)) / factor[row + at];
      length += values[at] * values[at];
    }
    return length;
  }

  /** Solves covariance × x = costs, by substituting back through the factor. */
  #solvedWeights(): Float64Array {
    const weights = this.#whitened.slice();
    for (let at = weights.length - 1; at >= 0; at--) {
      const row = (at * (at + 1)) / 2;
      weights[at] /= this.#factor[row + at];
      for (let earlier = 0; earlier < at; earlier++) weights[earlier] -= this.#factor[row + earlier] * weights[at];
    }
    return weights;
  }
}
