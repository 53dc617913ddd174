// The direction of the next step, by limited-memory BFGS: the gradient, corrected by what the last steps showed.
import { Region, reserve } from "@bafsa/wasm/assembly";
import { combine, dot, scale } from "./algebra";
import { direction, gradient, HISTORY, itemCount, pastFalls, pastSteps, rank, stepSizes } from "./memory";

const PLACES = HISTORY + 1;
/** For each past step, its inner product with the gradient's fall over it. */
const curvatures = reserve<f32>(PLACES);
/** Scratch: the coefficients that the first loop of `chooseDirection` leaves for the second. */
const shares = reserve<f32>(PLACES);

/** The place of the step being tried. The remembered ones come before it, in a ring. */
let next: i32 = 0;
let remembered: i32 = 0;
/** The factor on `stepSizes` that would have suited the last step. */
let stretch: f32 = 1;

export function forgetSteps(): void {
  next = 0;
  remembered = 0;
  stretch = 1;
}

function stepAt(place: i32): Region<f32> {
  return pastSteps.from(place * itemCount * rank);
}

function fallAt(place: i32): Region<f32> {
  return pastFalls.from(place * itemCount * rank);
}

/** Until `rememberStep`, this holds the vectors from before the step, and `triedFall` their gradient. */
export function triedStep(): Region<f32> {
  return stepAt(next);
}

export function triedFall(): Region<f32> {
  return fallAt(next);
}

/** Learns from the step that led to `vectors`, unless the objective was not concave along it. */
export function rememberStep(vectors: Region<f32>): void {
  const length = itemCount * rank;
  const step = triedStep();
  const fall = triedFall();
  combine(step, vectors, -1, step, length);
  combine(fall, fall, -1, gradient, length);
  const curvature = dot(step, fall, length);
  if (!(curvature > 0)) return;
  let expected: f32 = 0;
  for (let j = 0; j < itemCount; j++) expected += stepSizes[j] * dot(fall.from(j * rank), fall.from(j * rank), rank);
  stretch = curvature / expected;
  curvatures[next] = curvature;
  next = (next + 1) % PLACES;
  remembered = min(remembered + 1, HISTORY);
}

/** The two-loop recursion, with `stepSizes` as the first guess at the inverse curvature. */
export function chooseDirection(): void {
  const length = itemCount * rank;
  direction.copy(gradient, length);
  for (let age = 1; age <= remembered; age++) {
    const place = (next + PLACES - age) % PLACES;
    shares[place] = dot(stepAt(place), direction, length) / curvatures[place];
    combine(direction, direction, -shares[place], fallAt(place), length);
  }
  for (let j = 0; j < itemCount; j++) scale(direction.from(j * rank), stretch * stepSizes[j], rank);
  for (let age = remembered; age >= 1; age--) {
    const place = (next + PLACES - age) % PLACES;
    const back = dot(fallAt(place), direction, length) / curvatures[place];
    combine(direction, direction, shares[place] - back, stepAt(place), length);
  }
}
