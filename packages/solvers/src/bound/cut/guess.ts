import type { Meter } from "../meter.ts";
import { forEachModelPair, type Model } from "./model.ts";

const RANKINGS = 3;
/** Fractions of the way from the guess to either end of the ranking. */
const FAR = [0.125, 0.25, 0.5, 1];

interface Ranking {
  readonly order: number[];
  /** The guess is this many items from the start of `order`. */
  readonly size: number;
  /** 1 for those items. */
  readonly chosen: Uint8Array;
}

/** A guess at the optimum, and a multiplier to suit it. It decides how tight a bound is, never whether it is valid. */
export interface Guess extends Ranking {
  /** About what the guess would be worth if it filled the knapsack. */
  readonly value: number;
  /** Finite and not negative. */
  readonly multiplier: number;
}

/** Ranks items by what they would add to the guess for their weight, and guesses again. */
function rank(model: Model, meter: Meter): Ranking {
  const { weights, profits } = model;
  const order = model.items.slice();
  const chosen = new Uint8Array(weights.length).fill(1);
  let size = 0;
  for (let round = 0; round < RANKINGS; round++) {
    const merits = profits.slice();
    forEachModelPair(model, meter, (i, j, profit) => {
      merits[i] += profit * chosen[j];
      merits[j] += profit * chosen[i];
    });
    for (const i of order) merits[i] = merits[i] / weights[i] || 0;
    order.sort((i, j) => merits[j] - merits[i]);
    chosen.fill(0);
    size = 0;
    for (let capacityLeft = model.capacity; size < order.length - 1 && weights[order[size]] <= capacityLeft; size++) {
      chosen[order[size]] = 1;
      capacityLeft -= weights[order[size]];
    }
  }
  return { order, size, chosen };
}

/** The value and the weight of the first k items, for every k. */
function prefixes(model: Model, order: number[], meter: Meter): { value: Float64Array; weight: Float64Array } {
  const place = new Uint32Array(model.weights.length);
  for (const [k, i] of order.entries()) place[i] = k + 1;
  const value = new Float64Array(order.length + 1);
  const weight = new Float64Array(order.length + 1);
  forEachModelPair(model, meter, (i, j, profit) => {
    value[Math.max(place[i], place[j])] += profit;
  });
  for (const [k, i] of order.entries()) {
    value[k + 1] += value[k] + model.profits[i];
    weight[k + 1] = weight[k] + model.weights[i];
  }
  return { value, weight };
}

/** Takes the least multiplier that brings the far prefixes, light and heavy, under one line through the guess. */
export function guessOptimum(model: Model, meter: Meter): Guess {
  const { order, size, chosen } = rank(model, meter);
  const { value, weight } = prefixes(model, order, meter);
  const slope = (k: number): number => (value[k] - value[size]) / (weight[k] - weight[size]);
  let multiplier = 0;
  for (const back of FAR) {
    for (const ahead of FAR) {
      const [low, high] = [size - Math.ceil(back * size), size + Math.ceil(ahead * (order.length - size))];
      const needed = (slope(high) - slope(low)) / (high - low);
      if (Number.isFinite(needed)) multiplier = Math.max(multiplier, needed);
    }
  }
  return { order, size, chosen, value: value[size] + slope(size + 1) * (model.capacity - weight[size]), multiplier };
}
