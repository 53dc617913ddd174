// The method of multipliers. `ascend` moves the vectors up the augmented Lagrangian, and `keepTrials` then moves the
// multipliers. A constraint's trial multiplier is its standing one, raised by the penalty times its violation.
// The constant's vector never moves, which loses nothing, since turning all vectors together changes no product.
import { abandoned, randomBits, seedRandom, spend, startPolling } from "@bafsa/wasm/assembly";
import { combine, dot, mirror, multiplyTile, scale } from "./algebra";
import { chooseDirection, forgetSteps, rememberStep, triedFall, triedStep } from "./curvature";
import { countCutDegrees, cutCount, keepCutTrials, priceCuts } from "./cuts";
import {
  adjusted,
  couplings,
  cutDegrees,
  diagonal,
  direction,
  gradient,
  itemCount,
  rank,
  setShape,
  side,
  stepSizes,
  vectors,
} from "./memory";
import { keepRowTrials, priceRows } from "./rows";

/** Work is counted in about nanoseconds. */
const POLL_WORK = 2_000_000;
/** No vector moves further than this in one step. */
const LONGEST_MOVE: f32 = 0.7;
/** A step stands unless the slope at its end is more negative than this share of the slope at its start. */
const OVERSHOOT: f32 = 0.9;
const MOST_TRIES = 4;

let cutPenalty: f32 = 0;
let rowPenalty: f32 = 0;
let productPenalty: f32 = 0;
/** A vector's step is the inverse of its stiffness: this, its diagonal entry's size, and `cutStiffness` for each cut. */
let leastStiffness: f32 = 0;
let cutStiffness: f32 = 0;
/** The spectral bound asks only that the vectors' squared lengths be 1 on average. */
let spectral = false;
let value: f64 = 0;

/** Starts on the subproblem that the host is about to write into the regions. */
export function begin(items: i32, vectorLength: i32): void {
  setShape(items, vectorLength);
  startPolling(POLL_WORK);
  seedRandom(1);
  forgetSteps();
}

/** The host writes only the lower triangle of the couplings. */
export function mirrorCouplings(): void {
  mirror(couplings, side);
}

/** Adds to each entry of each vector a random number of at most half this size. */
export function shake(size: f32): void {
  // A random i32 is within 2^31 of zero.
  for (let at = 0; at < itemCount * rank; at++) vectors[at] += f32(i32(randomBits())) * (size / 4294967296.0);
}

export function setPenalties(cut: f32, row: f32, product: f32, stiffness: f32, perCut: f32): void {
  cutPenalty = cut;
  rowPenalty = row;
  productPenalty = product;
  leastStiffness = stiffness;
  cutStiffness = perCut;
}

export function setSpectral(isSpectral: bool): void {
  spectral = isSpectral;
  forgetSteps();
}

/** The Lagrangian at the vectors and the trial multipliers. It nears the bound as the ascent settles. */
export function relaxedValue(): f64 {
  return value;
}

/** Takes from each gradient its part along the vector, which is that vector's entry of `diagonal`. */
function projectGradient(): void {
  const shared = spectral ? dot(gradient, vectors, itemCount * rank) / f32(itemCount) : 0;
  for (let j = 0; j < itemCount; j++) {
    const slope = gradient.from(j * rank);
    const vector = vectors.from(j * rank);
    diagonal[j] = spectral ? shared : dot(slope, vector, rank);
    combine(slope, slope, -diagonal[j], vector, rank);
  }
}

function normalise(): void {
  const length = spectral ? itemCount * rank : rank;
  const wanted: f32 = spectral ? f32(itemCount) : 1;
  for (let at = 0; at < itemCount * rank; at += length) {
    const vector = vectors.from(at);
    scale(vector, sqrt(wanted / dot(vector, vector, length)), length);
  }
}

/** Computes the trial multipliers, the Lagrangian and its gradient. */
function evaluate(): void {
  value = cutCount > 0 ? priceCuts(cutPenalty) : 0;
  const matrix = cutCount > 0 ? adjusted : couplings;
  for (let i = 0; i < side; i += 4) {
    for (let k = 0; k < rank; k += 8) {
      multiplyTile(gradient.from(i * rank + k), matrix.from(i * side), vectors.from(k), side, rank);
    }
  }
  for (let j = 0; j <= itemCount; j++) value += 0.5 * f64(dot(gradient.from(j * rank), vectors.from(j * rank), rank));
  value += priceRows(rowPenalty, productPenalty);
  projectGradient();
  spend(((side * side) / (cutCount > 0 ? 8 : 13) + 9 * side) * rank + 8 * cutCount);
}

function chooseStepSizes(): void {
  countCutDegrees();
  for (let j = 0; j < itemCount; j++) {
    stepSizes[j] = 1 / (abs(diagonal[j]) + leastStiffness + cutStiffness * cutDegrees[j]);
  }
}

/** The share of `direction` that moves no vector too far. */
function longestStep(): f32 {
  let longest: f32 = LONGEST_MOVE * LONGEST_MOVE;
  for (let j = 0; j < itemCount; j++) {
    const squared = dot(direction.from(j * rank), direction.from(j * rank), rank);
    if (squared > longest) longest = squared;
  }
  return LONGEST_MOVE / sqrt(longest);
}

/** One step. Its length is judged by slopes alone: near the top, single precision cannot tell two values apart. */
function step(): void {
  const length = itemCount * rank;
  chooseDirection();
  const slope = dot(gradient, direction, length);
  if (!(slope > 0)) {
    forgetSteps();
    return;
  }
  triedStep().copy(vectors, length);
  triedFall().copy(gradient, length);
  let size = longestStep();
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    combine(vectors, triedStep(), size, direction, length);
    normalise();
    evaluate();
    const endSlope = dot(gradient, direction, length);
    if (endSlope >= -OVERSHOOT * slope) break;
    size *= slope / (slope - endSlope);
  }
  rememberStep(vectors);
}

/** Takes this many steps. False if interrupted. */
export function ascend(steps: i32): bool {
  normalise();
  evaluate();
  chooseStepSizes();
  for (let done = 0; done < steps && !abandoned; done++) step();
  return !abandoned;
}

/** Makes the last trial multipliers the standing ones. */
export function keepTrials(): void {
  keepCutTrials();
  keepRowTrials();
}
