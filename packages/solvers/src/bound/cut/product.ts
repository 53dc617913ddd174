import type { Meter } from "../meter.ts";
import type { Guess } from "./guess.ts";
import { forEachModelPair, type Model } from "./model.ts";

/**
 * A quadratic function that is at least `count(x) * (capacity - weight(x))`, and so is
 * not negative at any solution. A mixture of a light set and a heavy one, which is what the plain bound
 * stands for, makes it negative.
 */
export interface Product {
  readonly constant: number;
  readonly profits: Float64Array;
  /** Visits once, in the row of one of its items, each pair that has a profit in the model or a cost in the product. */
  forEachPairInRow(i: number, visit: (j: number, profit: number, cost: number) => void): void;
}

/** The product itself, for a model in which nearly every pair has a profit to pay its cost from. */
export function directProduct(model: Model): Product {
  const { weights, capacity } = model;
  const row = new Float64Array(weights.length);
  const note = (_: number, j: number, profit: number): void => {
    row[j] = profit;
  };
  return {
    constant: 0,
    profits: weights.map((weight) => capacity - weight),
    forEachPairInRow(i, visit) {
      model.forEachPairInRow(i, note);
      for (let j = i + 1; j < row.length; j++) {
        if (weights[j] <= capacity) visit(j, row[j], weights[i] + weights[j]);
        row[j] = 0;
      }
    },
  };
}

/**
 * The model plus `multiplier` times the product. A pair that turns negative is dropped or, if both its items are in
 * the guess, bounded through `x[i] * x[j] >= x[i] + x[j] - 1`. Either way the guess keeps its value.
 */
export function addProduct(model: Model, product: Product, multiplier: number, guess: Guess, meter: Meter): Model {
  const { items, weights, capacity } = model;
  const { chosen } = guess;
  const profits = model.profits.map((profit, i) => profit + multiplier * product.profits[i]);
  let constant = model.constant + multiplier * product.constant;
  let terms = items.length;
  let magnitude = items.reduce((sum, i) => sum + Math.abs(model.profits[i]), 0);
  const signed: Model = {
    ...model,
    forEachPairInRow: (i, visit) =>
      product.forEachPairInRow(i, (j, profit, cost) => {
        terms++;
        magnitude += profit;
        if (profit < multiplier * cost && chosen[i] && chosen[j]) visit(i, j, multiplier * cost - profit);
      }),
  };
  forEachModelPair(signed, meter, (i, j, loss) => {
    constant += loss;
    profits[i] -= loss;
    profits[j] -= loss;
  });
  // Covers the rounding of every coefficient, here and in the product.
  const span = items.reduce((sum, i) => sum + weights[i], capacity);
  magnitude += 8 * multiplier * span * items.length;
  return {
    ...model,
    constant: constant + (terms + 4 * items.length) * Number.EPSILON * magnitude,
    profits,
    forEachPairInRow: (i, visit) =>
      product.forEachPairInRow(i, (j, profit, cost) => {
        if (profit > multiplier * cost) visit(i, j, profit - multiplier * cost);
      }),
  };
}
