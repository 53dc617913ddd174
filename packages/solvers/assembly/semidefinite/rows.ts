// The linear constraints. A row's slack r is a linear function of the spins, and lies from 0 to twice its half width h.
// Its vector u is the same function of the vectors. With v the constant's vector, the relaxation asks for:
//
//   u·v >= 0, with the multiplier "price"            from r >= 0
//   u·(v + v_j) >= 0 and u·(v - v_j) >= 0            from r x_j >= 0 and r (1 - x_j) >= 0: "taken" and "left"
//   |u - h v| <= h, with a vector of multipliers     from r (2h - r) >= 0: "ball"
//
// A row's data are, in order: the slack's coefficients, "taken" with the price in the constant's place, "left", "ball".
import { Region, reserve } from "@bafsa/wasm/assembly";
import { combine, dot, scale } from "./algebra";
import { gradient, itemCount, ROWS, rank, rowData, rowSums, rowTrials, side, vectors } from "./memory";

/** Negative for a row that is not used. */
const halfWidths = reserve<f32>(ROWS);

export function setRow(row: i32, halfWidth: f32): void {
  halfWidths[row] = halfWidth;
}

function takenAt(j: i32): i32 {
  return side + j;
}

function leftAt(j: i32): i32 {
  return 2 * side + j;
}

function priceAt(): i32 {
  return side + itemCount;
}

function ballAt(): i32 {
  return 3 * side;
}

function rowLength(): i32 {
  return 3 * side + rank;
}

/** max(value, 0), with no branch. */
function positivePart(value: f32): f32 {
  return (value + abs(value)) * 0.5;
}

/** Sets the trial multipliers of the products, and `sum` to the vector that they multiply the slack's by. */
function priceProducts(
  data: Region<f32>,
  trials: Region<f32>,
  slack: Region<f32>,
  sum: Region<f32>,
  penalty: f32,
  productPenalty: f32,
): void {
  const one = vectors.from(itemCount * rank);
  const mean = dot(slack, one, rank);
  // An equality's multipliers may have any sign and are left as they are: its ball has no radius, and does all the work.
  const moves = penalty > 0;
  let price = data[priceAt()];
  if (moves) price = positivePart(price - penalty * mean);
  trials[priceAt()] = price;
  sum.clear(rank);
  for (let j = 0; j < itemCount; j++) {
    const vector = vectors.from(j * rank);
    let taken = data[takenAt(j)];
    let left = data[leftAt(j)];
    if (moves) {
      const product = dot(slack, vector, rank);
      taken = positivePart(taken - productPenalty * (mean + product));
      left = positivePart(left - productPenalty * (mean - product));
    }
    trials[takenAt(j)] = taken;
    trials[leftAt(j)] = left;
    price += taken + left;
    if (taken !== left) combine(sum, sum, taken - left, vector, rank);
  }
  combine(sum, sum, price, one, rank);
}

/**
 * Sets the ball's trial multiplier, and returns its term of the augmented Lagrangian. The plain term would be too low an
 * estimate while the multiplier still moves, because only the penalty then holds the vectors in place.
 */
function priceBall(standing: Region<f32>, trial: Region<f32>, slack: Region<f32>, halfWidth: f32, penalty: f32): f32 {
  const offset = rowSums.from(2 * rank);
  combine(offset, slack, -halfWidth, vectors.from(itemCount * rank), rank);
  combine(trial, standing, penalty, offset, rank);
  const length = sqrt(dot(trial, trial, rank));
  const shrunk = positivePart(length - penalty * halfWidth);
  if (length > 0) scale(trial, shrunk / length, rank);
  const plain = halfWidth * shrunk - dot(trial, offset, rank);
  combine(offset, trial, -1, standing, rank);
  return plain + dot(offset, offset, rank) / (2 * penalty);
}

function priceRow(row: i32, penalty: f32, productPenalty: f32): f64 {
  const data = rowData.from(row * rowLength());
  const trials = rowTrials.from(row * rowLength());
  const halfWidth = halfWidths[row];
  const slack = rowSums;
  const pull = rowSums.from(rank);
  slack.clear(rank);
  for (let j = 0; j <= itemCount; j++) combine(slack, slack, data[j], vectors.from(j * rank), rank);
  priceProducts(data, trials, slack, pull, halfWidth > 0 ? penalty : 0, productPenalty);
  const ball = trials.from(ballAt());
  const value = f64(dot(slack, pull, rank)) + priceBall(data.from(ballAt()), ball, slack, halfWidth, penalty);
  combine(pull, pull, -1, ball, rank);
  for (let j = 0; j < itemCount; j++) {
    const slope = gradient.from(j * rank);
    const factor = trials[takenAt(j)] - trials[leftAt(j)];
    combine(slope, slope, data[j], pull, rank);
    if (factor !== 0) combine(slope, slope, factor, slack, rank);
  }
  return value;
}

/** Sets the rows' trial multipliers and adds their terms to the gradient. Returns their terms of the Lagrangian. */
export function priceRows(penalty: f32, productPenalty: f32): f64 {
  let value: f64 = 0;
  for (let row = 0; row < ROWS; row++) if (halfWidths[row] >= 0) value += priceRow(row, penalty, productPenalty);
  return value;
}

/** Makes the trial multipliers the standing ones. */
export function keepRowTrials(): void {
  for (let row = 0; row < ROWS; row++) {
    const first = row * rowLength() + takenAt(0);
    if (halfWidths[row] >= 0) rowData.from(first).copy(rowTrials.from(first), rowLength() - side);
  }
}
