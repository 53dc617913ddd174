import type { PlannedInstance } from "../plan/manifest.ts";
import { CostScale, mean, type Outcome } from "./costs.ts";
import { type Estimate, Model, type Observation, Observations, type Place, type Shape } from "./model.ts";
import type { Point, Space } from "./space.ts";
import type { TuneSettings } from "./spec.ts";

/** A configuration in the race. Number 0 is the defaults. */
export interface Candidate extends Point, Required<Place> {
  /** Its runs in each stage that it has completed. */
  samples: Map<number, Outcome[]>;
  /** The highest level that it has been entered at. */
  level: number;
  /** Why one of its runs failed, which makes it lose. */
  failure: string | null;
}

/** The model's work grows with the cube of this. */
const MOST_OBSERVATIONS = 150;
/** A candidate is clearly worse when it trails the leader by this many standard deviations. */
const CLEARLY = 2;

/** The observations of the most tested and best candidates, and an even spread of the others. */
function thinned(observations: Observation[], candidates: Candidate[]): Observation[] {
  if (observations.length <= MOST_OBSERVATIONS) return observations;
  // The defaults come first, since every gain is measured from them.
  const stages = ({ candidate }: Observation): number =>
    candidate === 0 ? Number.MAX_SAFE_INTEGER : candidates[candidate].samples.size;
  const sorted = observations.toSorted((a, b) => stages(b) - stages(a) || a.cost - b.cost);
  const kept = Math.floor((2 * MOST_OBSERVATIONS) / 3);
  const stride = (sorted.length - kept) / (MOST_OBSERVATIONS - kept);
  return Array.from(
    { length: MOST_OBSERVATIONS },
    (_, at) => sorted[Math.floor(Math.min(at, kept) + Math.max(0, at - kept) * stride)],
  );
}

function observationsOf(candidates: Candidate[], scale: CostScale): Observation[] {
  const sound = candidates.flatMap(({ candidate, positions, samples, failure }) =>
    [...(failure ? [] : samples)].map(([stage, runs]) => {
      return { candidate, positions, stage, runs: runs.length, cost: mean(runs.map((run) => scale.cost(run))) };
    }),
  );
  // A failure stands as the worst cost seen, which keeps new candidates away from it.
  const worst = sound.reduce((most, { cost }) => Math.max(most, cost), -Infinity);
  const failed = candidates
    .filter(({ failure }) => failure)
    .map(({ candidate, positions }) => ({ candidate, positions, stage: 0, runs: 1, cost: worst }));
  return thinned([...sound, ...failed], candidates);
}

/** What standings are computed from. */
export interface Evidence {
  space: Space;
  metric: TuneSettings["metric"];
  instances: PlannedInstance[];
  /** At least one must have completed a stage without a failure. */
  candidates: Candidate[];
}

/** What the runs so far say of the candidates. */
export class Standings {
  readonly scale: CostScale;
  readonly model: Model;
  /** The candidates with runs and no failure, best first. */
  readonly ranking: Candidate[];

  /** With `refit`, the model's shape is adjusted to the runs, which takes some twenty times as long. */
  constructor({ space, metric, instances, candidates }: Evidence, shape: Shape, refit: boolean) {
    const sound = candidates.filter(({ samples, failure }) => samples.size > 0 && !failure);
    const samples = sound.flatMap((each) => [...each.samples.values()]);
    this.scale = new CostScale(metric, instances, samples);
    const unordered = space.dimensions.map(({ choices }) => choices !== null);
    const model = new Model(new Observations(observationsOf(candidates, this.scale), unordered), shape);
    this.model = refit ? model.refined() : model;
    const costs = new Map(sound.map((each) => [each, this.model.cost(each)]));
    this.ranking = sound.sort((a, b) => Number(costs.get(a)) - Number(costs.get(b)));
  }

  behindLeader(place: Place): Estimate {
    return this.model.difference(place, this.ranking[0]);
  }

  isClearlyWorse(candidate: Candidate): boolean {
    const { mean, deviation } = this.behindLeader(candidate);
    return mean > CLEARLY * deviation;
  }
}
