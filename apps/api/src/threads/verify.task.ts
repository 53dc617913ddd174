import { checkClaim, type RunResult } from "@bafsa/campaign";
import { checkSolution, decodeInstance, messageOf } from "@bafsa/qkp";

export interface VerifyTask {
  encoded: Uint8Array;
  capacity: number;
  results: Pick<RunResult, "run" | "items" | "value" | "weight" | "noSolution">[];
}

/** Recomputes each result with the plain evaluator. Returns what is wrong with the first that it disputes. */
export default function verify({ encoded, capacity, results }: VerifyTask): string | null {
  const instance = decodeInstance(encoded);
  for (const { run, items, value, weight, noSolution } of results) {
    try {
      if (noSolution) {
        if (!instance.rules || items.length > 0 || value !== 0)
          throw new Error("noSolution takes rules, no items and the value 0");
        continue;
      }
      const plain = checkSolution(instance, capacity, items);
      checkClaim(instance, value, plain.value);
      if (plain.weight !== weight) throw new Error(`its items weigh ${plain.weight}, not ${weight}`);
      if (items.some((item, index) => item < items[index - 1])) throw new Error("its items are not in ascending order");
    } catch (error) {
      return `run ${run}: ${messageOf(error)}`;
    }
  }
  return null;
}
