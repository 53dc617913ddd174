// A run is a series of episodes. An episode starts from a new solution, and improves it by tabu walks until that stalls.
// Its best solution then joins a population, from which later episodes start.

import { abandoned, drawShare, seedRandom, startPolling, work } from "@bafsa/wasm/assembly";
import { continueExchange, exchanging, forgetExchange, startExchange } from "./exchange/exchange";
import { forgetClusters } from "./flips/clusters";
import { MAX_CORE } from "./flips/core";
import { searchCore } from "./flips/search";
import { fill, forgetEverything, peel } from "./greedy";
import { itemCount, rowStarts } from "./instance";
import { forgetLoads } from "./loads";
import { forgetPrices, itemPrice, price } from "./margin";
import { forgetPopulation, offerToPopulation } from "./population";
import { forgetChains } from "./rules/chains";
import {
  BASE,
  BEST,
  baseValue,
  bestValue,
  countEvaluation,
  EPISODE_BEST,
  forgetBest,
  isFeasible,
  resetEvaluations,
  restore,
  save,
  setCapacity,
  value,
} from "./solution";
import { seekOn, startAgain, startFromLoads, startGreedily } from "./starts";
import { clustered, equalWeights, measureTraits, narrowWeights } from "./traits";

/** This kernel counts work in steps of about a nanosecond. */
const WORK_PER_POLL = 4_000_000;
/** An exchange walk is long, so an iteration makes only this much of it: about as much as a search of a core. */
const EXCHANGE_WORK = 500_000;
/** The work without improvement that ends an episode. One failed exchange walk is about enough for equal weights. */
const STALL_LIMIT: i64 = 10_000_000;
const EQUAL_WEIGHTS_STALL_LIMIT: i64 = 1_000_000;

let runSeed: f64 = 0;
let iterations = 0;
let episodeBest: f64 = 0;
let episodeStart: i64 = 0;
let episodeImprovedAt: i64 = 0;
/** A running mean of what a failed walk loses: the scale of the losses that are accepted. */
let typicalLoss: f64 = 0;

/** Starts a run. The kernel is used again, so all that an earlier run has learnt must be forgotten here. */
export function begin(scaledCapacity: f64, seed: f64): void {
  runSeed = seed;
  seedRandom(seed);
  startPolling(WORK_PER_POLL);
  resetEvaluations();
  forgetClusters();
  forgetExchange();
  forgetLoads();
  forgetPrices();
  forgetEverything();
  forgetPopulation();
  setCapacity(scaledCapacity);
  forgetBest();
  iterations = 0;
  typicalLoss = 0;
}

/** Ends an iteration. Only here does the best solution change, so an abandoned iteration leaves no mark. */
function commit(): bool {
  if (abandoned) return false;
  if (!isFeasible()) return true;
  if (value > bestValue()) save(BEST);
  if (value > episodeBest) {
    episodeBest = value;
    episodeImprovedAt = work;
    save(EPISODE_BEST);
  }
  return true;
}

/** Makes the new start the base of an episode. If it is not feasible, the best solution so far takes its place. */
function beginEpisode(): bool {
  countEvaluation();
  forgetPrices();
  forgetChains();
  if (!isFeasible() && bestValue() > -Infinity) restore(BEST);
  save(BASE);
  episodeBest = -Infinity;
  episodeStart = work;
  return commit();
}

/** The first iteration. Like the others, it returns false if it was abandoned. */
export function construct(): bool {
  // The seed plays no part in `greedy`.
  seedRandom(0);
  startGreedily();
  seedRandom(runSeed);
  return beginEpisode();
}

/** Keeps a worse solution if it is close to the best of the episode, and otherwise goes back. */
function accept(): void {
  if (!isFeasible()) restore(BASE);
  const loss = baseValue() - value;
  if (loss > 0) typicalLoss += (min(loss, typicalLoss > 0 ? 4 * typicalLoss : loss) - typicalLoss) / 16;
  if (loss <= 0 || episodeBest - value <= 4 * typicalLoss * drawShare()) save(BASE);
  else restore(BASE);
}

/** An episode gets half as long again as its last improvement took, and several times the cost of a new start. */
function hasStalled(): bool {
  const least = equalWeights && !clustered ? EQUAL_WEIGHTS_STALL_LIMIT : STALL_LIMIT;
  const start = clustered ? 8 * i64(rowStarts[itemCount]) : 0;
  return work - episodeImprovedAt > least + start + (episodeImprovedAt - episodeStart) / 2;
}

/** The share of the walks that are exchange walks. The others search a core, which can change the number of items. */
function exchangeShare(): f64 {
  if (equalWeights) return clustered ? 0.1 : 0.8;
  // A count that binds where the capacity does not is like equal weights.
  if (itemPrice !== 0 && !clustered) return price === 0 ? 0.5 : 0.2;
  return narrowWeights ? 0.2 : 0;
}

/** One later iteration: a new start, a search of a core, or part of an exchange walk. */
export function iterate(): bool {
  if (++iterations === 1) measureTraits();
  if (iterations === 1 && clustered && bestValue() > -Infinity) {
    startFromLoads();
    return beginEpisode();
  }
  if (bestValue() === -Infinity) {
    seekOn();
    return beginEpisode();
  }
  if (!exchanging && hasStalled()) {
    restore(EPISODE_BEST);
    offerToPopulation();
    startAgain();
    return beginEpisode();
  }
  if (!exchanging && drawShare() < exchangeShare()) startExchange();
  if (exchanging) continueExchange(EXCHANGE_WORK);
  // The first cores are small, because most instances need no more.
  else searchCore(min(MAX_CORE, 32 + 8 * iterations));
  if (exchanging) return commit();
  peel(0);
  fill(0);
  if (!commit()) return false;
  accept();
  return true;
}
