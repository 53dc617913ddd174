import { isDeepStrictEqual } from "node:util";
import { InputError } from "../errors.ts";
import { forEachPair, type Instance, profitMagnitude, type SparsePairs } from "./instance.ts";
import { checkProfitSum } from "./limits.ts";
import { withRules } from "./rules.ts";
import { scaleWeights } from "./weights.ts";

function invalid(cause: string): InputError {
  return new InputError(`the instance is damaged: ${cause}`);
}

function validateRows(n: number, { rowStart, columns, values }: SparsePairs): void {
  if (rowStart[0] !== 0 || rowStart[n] !== columns.length) throw invalid("its rows do not cover its pairs");
  for (let i = 0; i < n; i++) {
    if (rowStart[i + 1] < rowStart[i] || rowStart[i + 1] > columns.length) throw invalid(`row ${i} has a bad end`);
    for (let k = rowStart[i], previous = i; k < rowStart[i + 1]; previous = columns[k++]) {
      if (columns[k] <= previous || columns[k] >= n) throw invalid(`row ${i} has a misplaced column, ${columns[k]}`);
      if (values[k] === 0) throw invalid(`row ${i} stores a zero`);
    }
  }
}

/** Checks every promise of `Instance` that `decodeInstance` takes on trust. For bytes from outside. */
export function validateInstance(instance: Instance): void {
  const { weights, weightScale } = scaleWeights(instance.weights.map((weight) => weight / instance.weightScale));
  if (weightScale !== instance.weightScale || weights.some((weight, i) => weight !== instance.weights[i])) {
    throw invalid(`its weights do not agree with their scale, ${instance.weightScale}`);
  }
  if (instance.pairs.layout === "sparse") validateRows(instance.n, instance.pairs);
  let count = 0;
  let integral = instance.profits.every(Number.isInteger);
  forEachPair(instance, (_i, _j, profit) => {
    count++;
    integral &&= Number.isInteger(profit);
  });
  checkProfitSum(profitMagnitude(instance), integral);
  if (count !== instance.pairCount) throw invalid(`it claims ${instance.pairCount} pairs and holds ${count}`);
  if (integral !== instance.integral) throw invalid("it misstates whether its profits are whole");
  const { rules, ...plain } = instance;
  if (rules && !isDeepStrictEqual(withRules(plain, rules).rules, rules))
    throw invalid("its rules are out of order, are repeated or forbid nothing");
}
