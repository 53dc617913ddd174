import { InputError } from "../errors.ts";
import { denseRowStart, type Instance } from "./instance.ts";
import { itemLabel } from "./rules.ts";

const NOT_A_VECTOR = "; it is a list of item numbers, not a vector of 0 and 1";

/** The relative difference allowed between two sums of the same real profits in different orders. */
export const ROUNDING = 1e-11;

/** The totals of a set of items. */
export interface Evaluation {
  /** The items' own profits, plus the profit of each pair of them. */
  value: number;
  /** The items' total weight, in the units of the capacity. */
  weight: number;
}

/** The plain evaluator. It sums in one fixed order, so real values depend on neither the layout nor the items' order. */
export function evaluate(instance: Instance, items: ArrayLike<number>): Evaluation {
  const { n, pairs } = instance;
  const chosen = new Uint32Array(items).sort();
  const isChosen = new Uint8Array(pairs.layout === "sparse" ? n : 0);
  if (pairs.layout === "sparse") for (const item of chosen) isChosen[item] = 1;
  let value = 0;
  let weight = 0;
  for (let a = 0; a < chosen.length; a++) {
    const i = chosen[a];
    weight += instance.weights[i];
    value += instance.profits[i];
    if (pairs.layout === "dense") {
      const row = denseRowStart(n, i) - i - 1;
      for (let b = a + 1; b < chosen.length; b++) value += pairs.values[row + chosen[b]];
    } else {
      for (let k = pairs.rowStart[i]; k < pairs.rowStart[i + 1]; k++) {
        if (isChosen[pairs.columns[k]]) value += pairs.values[k];
      }
    }
  }
  return { value, weight: weight / instance.weightScale };
}

/** The first of the instance's rules that these distinct items break, in words; null if they keep all. */
export function brokenRule({ rules }: Instance, items: ArrayLike<number>, names?: readonly string[]): string | null {
  if (!rules) return null;
  const chosen = new Set(Array.from(items));
  const label = (item: number): string => itemLabel(item, names);
  const size = `the solution has ${chosen.size} ${chosen.size === 1 ? "item" : "items"}`;
  if (chosen.size < rules.minItems) return `${size}, and the least allowed is ${rules.minItems}`;
  if (chosen.size > rules.maxItems) return `${size}, and the most allowed is ${rules.maxItems}`;
  const lacking = rules.include.find((item) => !chosen.has(item));
  if (lacking !== undefined) return `the solution lacks ${label(lacking)}, which must be included`;
  const barred = rules.exclude.find((item) => chosen.has(item));
  if (barred !== undefined) return `the solution has ${label(barred)}, which is excluded`;
  const pair = rules.conflicts.find(([i, j]) => chosen.has(i) && chosen.has(j));
  return pair ? `the solution has both ${label(pair[0])} and ${label(pair[1])}, which conflict` : null;
}

/** Evaluates any set of items, feasible or not. Throws unless they exist and are distinct. */
export function checkItems(instance: Instance, items: ArrayLike<number>): Evaluation {
  const seen = new Uint8Array(instance.n);
  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (!Number.isInteger(item) || item < 0 || item >= instance.n) {
      throw new InputError(`the solution's item ${item} is out of range 0 to ${instance.n - 1}`);
    }
    if (seen[item]) throw new InputError(`the solution lists item ${item} twice${item < 2 ? NOT_A_VECTOR : ""}`);
    seen[item] = 1;
  }
  return evaluate(instance, items);
}

/** Evaluates a solution, and throws unless its items exist, are distinct, fit and keep the instance's rules. */
export function checkSolution(instance: Instance, capacity: number, items: ArrayLike<number>): Evaluation {
  const evaluation = checkItems(instance, items);
  if (!(evaluation.weight <= capacity)) {
    throw new InputError(`the solution weighs ${evaluation.weight}, more than the capacity ${capacity}`);
  }
  const broken = brokenRule(instance, items);
  if (broken) throw new InputError(broken);
  return evaluation;
}
