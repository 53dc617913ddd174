import { checkClaim } from "@bafsa/campaign/run/execute";
import { brokenRule, type Evaluation, type InstanceFile, messageOf, type StatedSolution, withRules } from "@bafsa/qkp";

/** A solution in the file's own terms, where those differ from ours. */
export function inOwnTerms(
  { names, objective }: InstanceFile,
  items: number[],
  value: number,
): { names?: string[]; objective?: number } {
  return {
    names: names && items.map((item) => names[item]),
    objective: objective && objective.sign * value + objective.constant,
  };
}

export interface Verdict extends Evaluation, ReturnType<typeof inOwnTerms> {
  valid: boolean;
  /** Why it is not valid. */
  fault: string | null;
  feasible: boolean;
  capacity: number;
  items: number[];
}

/** Whether the items fit, keep the rules, and are worth what the solution claims. `evaluation` is the plain evaluator's. */
export function judgeSolution(
  file: InstanceFile,
  capacity: number,
  stated: StatedSolution,
  { value, weight }: Evaluation,
): Verdict {
  const { exactItems = 0, ...plain } = file.instance;
  const instance = withRules(plain, { minItems: Math.floor(Math.min(exactItems, capacity)) });
  let fault =
    weight <= capacity
      ? brokenRule(instance, stated.items, file.names)
      : `the items weigh ${weight}, more than the capacity ${capacity}`;
  const feasible = fault === null;
  try {
    checkClaim(file.instance, stated.value ?? value, value);
  } catch (error) {
    fault ??= messageOf(error);
  }
  const items = stated.items.toSorted((a, b) => a - b);
  return { valid: !fault, fault, feasible, value, weight, capacity, items, ...inOwnTerms(file, items, value) };
}
