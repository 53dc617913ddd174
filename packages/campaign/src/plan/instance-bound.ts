import { InputError, type Instance } from "@bafsa/qkp";
import { boundOf, checkNoClash, provedBound } from "@bafsa/solvers";
import { executeRun } from "../run/execute.ts";
import { resolveConfiguration } from "../spec/configurations.ts";
import type { PlannedInstance, Target } from "./manifest.ts";

export const DEFAULT_PROOF_SECONDS = 120;

export interface BoundRequest {
  /** For messages. */
  name: string;
  itemNames?: string[];
  capacity: number;
  /** How long `exact` may take to prove the optimum; null if no proof is wanted. */
  proofSeconds: number | null;
  /** The extra time for lowering the bound, if any. */
  boundSeconds?: number | undefined;
}

export type PlannedBound = Pick<PlannedInstance, "upperBound" | "boundMethod" | "boundSeconds">;

/** An instance's bound alone. A field that it lacks is absent, as in a stored campaign. */
export function plannedBound({ upperBound, boundMethod, boundSeconds }: PlannedBound): PlannedBound {
  return { upperBound, ...(boundMethod && { boundMethod }), ...(boundSeconds && { boundSeconds }) };
}

/** What is worked out once for an instance at a capacity, ahead of its runs. */
export interface InstanceBound extends PlannedBound {
  proved: Target | null;
}

/** Throws when the time runs out: a weaker target in its place would change the campaign's records unasked. */
export function proveOptimum(instance: Instance, name: string, capacity: number, seconds: number): Target {
  const configuration = resolveConfiguration({ algorithm: "exact", timeLimit: seconds });
  const found = executeRun({ configuration, instance, capacity, seed: 1, target: null });
  if (found.noSolution === "none-exists")
    throw new InputError(
      `no solution of ${JSON.stringify(name)} keeps its rules at capacity ${capacity}, as exact has proved`,
    );
  if (!found.optimal) {
    const known = found.noSolution
      ? "no solution was found, though one may exist"
      : `it lies from ${found.value} to ${found.upperBound}`;
    throw new InputError(
      `the optimum of ${JSON.stringify(name)} at capacity ${capacity} was not proved in ${Number(seconds.toPrecision(3))} s: ` +
        `${known}. Raise proofTimeLimit in a campaign file for "bafsa run", or give a number as the target.`,
    );
  }
  return {
    value: found.value,
    standing: "proven",
    tolerance: 0,
    proof: { nodes: found.evaluations, seconds: found.seconds },
  };
}

export function boundInstance(
  instance: Instance,
  { name, itemNames, capacity, proofSeconds, boundSeconds }: BoundRequest,
): InstanceBound {
  checkNoClash(instance, capacity, JSON.stringify(name), itemNames);
  if (proofSeconds !== null) {
    const proved = proveOptimum(instance, name, capacity, proofSeconds);
    return { upperBound: provedBound(instance, proved.value), proved };
  }
  const bound = boundOf(instance, capacity, { seconds: boundSeconds ?? 0 });
  return {
    ...plannedBound({ upperBound: bound?.value ?? null, boundMethod: bound?.method, boundSeconds }),
    proved: null,
  };
}
