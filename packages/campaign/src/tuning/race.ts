// The search of a tuning. It only decides: each step that it asks for is a campaign that somebody else runs.
// Its decisions are a function of the seed and of the results that it is given, in the order of its steps.
import { uniformSource } from "@bafsa/qkp";
import { mean, type Outcome } from "./costs.ts";
import { type Shape, usualShape } from "./model.ts";
import { probePoints, proposePoint, shuffled, spreadPoints } from "./proposals.ts";
import type { Point, Space } from "./space.ts";
import type { TuneSettings } from "./spec.ts";
import { type Candidate, type Evidence, Standings } from "./standings.ts";

/** Raise it whenever the same results would lead to other steps: a stored tuning resumes only under its own method. */
export const RACE_VERSION = 2;

/** Runs that candidates share: the same instances, with the same seeds. Each stage has seeds of its own. */
export interface Stage {
  /** Its own number, from 0. */
  number: number;
  /** A new candidate starts at level 0, and is promoted from level to level. */
  level: number;
  /** Places in the list of instances. */
  instances: number[];
  /** On each of them. */
  runs: number;
}

export interface Step {
  stage: Stage;
  candidates: Candidate[];
}

/** Each level has twice the runs of the one before, and about a third of its candidates. */
const LEVELS = 3;
/** Rounds take turns among this many stages of level 0, so that no few instances decide where the search goes. */
const FIRST_STAGES = 4;
const PROMOTED_SHARE = 1 / 3;
export const FINAL_STAGE = FIRST_STAGES + LEVELS;
const FINALISTS = 4;
/** Two finalists differ in a list's value, or by more than this share of some range. */
const TWIN_DISTANCE = 0.03;
/** The share of the budget that is kept for the final. */
const FINAL_SHARE = 0.12;
/** This last share of the rounds only promotes, since a new candidate could no longer prove itself. */
const CLOSING_SHARE = 0.12;
/** The most of a round's new candidates that are probes: the leader with one parameter moved to an extreme. */
const PROBE_SHARE = 0.25;
/** The model's shape is fitted again whenever the samples have grown by this factor. */
const REFIT_GROWTH = 1.5;

function sizeOf({ instances, runs }: Stage): number {
  return instances.length * runs;
}

export function runsOf({ stage, candidates }: Step): number {
  return sizeOf(stage) * candidates.length;
}

/** Drops each candidate that is nearly the same as one before it, since the final's few runs would hardly tell the two apart. */
function withoutTwins({ dimensions }: Space, candidates: Candidate[]): Candidate[] {
  const reaches = dimensions.map(({ choices }) => (choices ? 0 : TWIN_DISTANCE));
  const kept: Candidate[] = [];
  for (const candidate of candidates) {
    const isTwin = ({ positions }: Candidate): boolean =>
      positions.every((position, axis) => Math.abs(position - candidate.positions[axis]) <= reaches[axis]);
    if (!kept.some(isTwin)) kept.push(candidate);
  }
  return kept;
}

export class Race {
  readonly candidates: Candidate[] = [];
  /** Rounds before the final. */
  readonly rounds: number;
  /** The runs of all steps so far. */
  planned = 0;
  readonly #evidence: Evidence;
  readonly #budget: number;
  readonly #random: () => number;
  /** The instances, in the order in which stages take them. */
  readonly #order: number[];
  readonly #stages: Stage[] = [];
  readonly #seen = new Set<string>();
  #nextInstance = 0;
  #nextProbe = 0;
  #shape: Shape;
  #samples = 0;
  #samplesFitted = 0;
  #standings: Standings | null = null;

  constructor(
    evidence: Omit<Evidence, "candidates" | "metric">,
    { budget, metric, rounds }: TuneSettings,
    seed: number,
  ) {
    this.#evidence = { ...evidence, metric, candidates: this.candidates };
    this.#budget = budget;
    this.#random = uniformSource(`bafsa-tune-${RACE_VERSION} ${seed}`);
    this.#order = shuffled([...evidence.instances.keys()], this.#random);
    this.#shape = usualShape(evidence.space.dimensions.length);
    // The runs that a new candidate makes.
    const first = Math.max(2, Math.round(Math.sqrt(budget) / 10));
    for (let number = 0; number < FIRST_STAGES + LEVELS - 1; number++) {
      const level = Math.max(0, number + 1 - FIRST_STAGES);
      this.#stages.push(this.#stage(number, level, first * 2 ** level));
    }
    // Each round costs a few campaigns and a new model, and more rounds than these gain nothing.
    const useful = Math.max(10, Math.round(Math.sqrt(budget) / 2));
    this.rounds = Math.max(2, Math.min(rounds, useful, Math.floor(budget / (4 * first))));
  }

  /** Null until some candidate has completed a stage without a failure. */
  get standings(): Standings | null {
    if (!this.#standings && this.candidates.some(({ samples, failure }) => samples.size > 0 && !failure)) {
      const refit = this.#samples >= REFIT_GROWTH * this.#samplesFitted;
      if (refit) this.#samplesFitted = this.#samples;
      this.#standings = new Standings(this.#evidence, this.#shape, refit);
      this.#shape = this.#standings.model.shape;
    }
    return this.#standings;
  }

  /** The steps of a round, counted from 0. Earlier steps may still be running. */
  round(round: number): Step[] {
    const allowed = Math.floor(((1 - FINAL_SHARE) * this.#budget * (round + 1)) / this.rounds);
    const closing = round >= this.rounds - Math.floor(CLOSING_SHARE * this.rounds);
    const steps: Step[] = [];
    const add = (stage: Stage, choose: (most: number) => Candidate[], share: number): void => {
      const candidates = choose(Math.floor((share * (allowed - this.planned)) / sizeOf(stage)));
      if (candidates.length > 0) steps.push(this.#enter(stage, candidates));
    };
    // Promotions come first, from the top level down. Each level leaves some of the round's runs for new candidates.
    for (const stage of this.#stages.slice(FIRST_STAGES).reverse())
      add(stage, (most) => this.#promoted(stage).slice(0, most), closing ? 1 : 0.6);
    if (!closing) add(this.#stages[round % FIRST_STAGES], (most) => this.#newcomers(most), 1);
    return steps;
  }

  /** The leaders and the defaults, on what is left of the budget. To be called when every other step is recorded. */
  final(): Step | null {
    const ranking = this.standings?.ranking ?? [];
    const left = this.#budget - this.planned;
    const [defaults] = this.candidates;
    const leaders = ranking.filter((each) => each !== defaults);
    // A candidate that only looks good after few runs ranks below one that has shown it.
    const caution = new Map(leaders.map((each) => [each, leaders.indexOf(each) + 2 * (LEVELS - each.samples.size)]));
    leaders.sort((a, b) => Number(caution.get(a)) - Number(caution.get(b)));
    const places = Math.max(1, Math.min(FINALISTS, Math.floor(left / (3 * sizeOf(this.#stages[0]))) - 1));
    const candidates = [
      ...(defaults.failure ? [] : [defaults]),
      ...withoutTwins(this.#evidence.space, leaders).slice(0, places),
    ];
    if (candidates.length === 0) return null;
    return this.#enter(this.#stage(FINAL_STAGE, LEVELS, Math.floor(left / candidates.length)), candidates);
  }

  /** Takes a step's results: for each of its candidates the runs in a fixed order, and why any failed. */
  record({ stage, candidates }: Step, results: { runs: Outcome[]; failure: string | null }[]): void {
    for (const [index, candidate] of candidates.entries()) {
      candidate.samples.set(stage.number, results[index].runs);
      candidate.failure ??= results[index].failure;
    }
    this.#samples += candidates.length;
    this.#standings = null;
  }

  /** The best finalist by all the evidence, if it is ahead of the defaults. */
  winner(): Candidate | null {
    if (!this.standings) return null;
    const { ranking, scale, model } = this.standings;
    const finalists = ranking.filter(({ samples }) => samples.has(FINAL_STAGE));
    const defaults = finalists.find(({ candidate }) => candidate === 0);
    if (!defaults) return finalists[0] ?? ranking[0];
    const finalRuns = ({ samples }: Candidate): Outcome[] => samples.get(FINAL_STAGE) ?? [];
    const finalCost = (candidate: Candidate): number => mean(finalRuns(candidate).map((run) => scale.cost(run)));
    const isAhead = (candidate: Candidate): boolean => {
      // Where nobody hits, nobody wins.
      if (this.#evidence.metric !== "value" && !finalRuns(candidate).some(({ success }) => success)) return false;
      const lead = finalCost(defaults) - finalCost(candidate);
      const overall = model.difference(defaults, candidate);
      // One unlucky final does not outweigh all the runs before it. A tie suggests a parameter that does nothing.
      return lead > 0 || (lead < 0 && overall.mean > overall.deviation);
    };
    return finalists.slice(0, finalists.indexOf(defaults)).find(isAhead) ?? defaults;
  }

  /** At most `size` runs, on the instances that are next in turn. */
  #stage(number: number, level: number, size: number): Stage {
    const count = this.#order.length;
    const passes = Math.ceil(size / count);
    // Whole passes over the instances if little is lost by it, and else equal passes over most of them.
    const whole = Math.floor(size / count) * count >= 0.8 * size;
    const [length, runs] = whole ? [count, Math.floor(size / count)] : [Math.floor(size / passes), passes];
    const instances = Array.from({ length }, () => this.#order[this.#nextInstance++ % count]);
    return { number, level, instances: instances.sort((a, b) => a - b), runs };
  }

  /** Charges the step's runs to the budget. */
  #enter(stage: Stage, candidates: Candidate[]): Step {
    for (const candidate of candidates) candidate.level = stage.level;
    this.planned += runsOf({ stage, candidates });
    return { stage, candidates };
  }

  /** Those of the best third of the level before that have not gone on yet, and are not clearly worse than the leader. */
  #promoted({ level }: Stage): Candidate[] {
    const { standings } = this;
    if (!standings) return [];
    const completed = standings.ranking.filter(({ samples }) => samples.size >= level);
    const share = Math.floor(PROMOTED_SHARE * completed.length);
    const entered = this.candidates.filter((each) => each.level >= level).length;
    // Once the share is used up, one of the best three may still go on.
    const mayGoOn = (_: Candidate, place: number): boolean =>
      place < Math.min(3, share) || (place < share && entered < share);
    return completed.filter(mayGoOn).filter((each) => each.level < level && !standings.isClearlyWorse(each));
  }

  /** Adds at most `most` candidates that have not been tried, and gives them. */
  #newcomers(most: number): Candidate[] {
    const { space } = this.#evidence;
    const keyOf = ({ parameters }: Point): string => JSON.stringify(parameters);
    const isNew = (point: Point): boolean => point.parameters !== null && !this.#seen.has(keyOf(point));
    const first = this.candidates.length;
    const admitted = (): number => this.candidates.length - first;
    const admit = (point?: Point): void => {
      if (!point || !isNew(point) || admitted() >= most) return;
      this.#seen.add(keyOf(point));
      this.candidates.push({
        ...point,
        candidate: this.candidates.length,
        samples: new Map(),
        level: 0,
        failure: null,
      });
    };
    if (first === 0) admit(space.defaults);
    const { standings } = this;
    // Until the model has a few candidates for each parameter, it cannot guide the choice.
    if (standings && first >= 2 * space.dimensions.length + 4) {
      const probes = probePoints(space, standings.ranking[0], this.candidates);
      for (let tried = 0; tried < probes.length && admitted() < Math.floor(PROBE_SHARE * most); tried++)
        admit(probes[this.#nextProbe++ % probes.length]);
      for (let slot = admitted(); slot < most; slot++)
        admit(proposePoint(space, standings, this.planned / this.#budget, isNew, this.#random));
    }
    // Refused and repeated points leave places open.
    for (let attempt = 0; attempt < 5; attempt++) {
      for (const point of spreadPoints(space, Math.max(0, most - admitted()), this.#random)) admit(point);
    }
    return this.candidates.slice(first);
  }
}
