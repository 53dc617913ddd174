import { InputError, type Instance } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import { type BoundOptions, boundOf, checkNoClash, provedBound } from "@bafsa/solvers";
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

type PlannedBound = Pick<PlannedInstance, "upperBound" | "boundMethod" | "boundSeconds">;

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
    throw new InputError(`no solution of ${quoted(name)} keeps its rules at capacity ${capacity}, as exact has proved`);
  if (!found.optimal) {
    const known = found.noSolution
      ? "no solution was found, though one may exist"
      : `it lies from ${found.value} to ${found.upperBound}`;
    throw new InputError(
      `the optimum of ${quoted(name)} at capacity ${capacity} was not proved in ${Number(seconds.toPrecision(3))} s: ` +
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

/** The optimum if that has been `proved`, and otherwise the lowest bound that `options` leave time for. */
export function instanceBound(
  instance: Instance,
  capacity: number,
  proved: Target | null,
  options: BoundOptions,
): PlannedBound {
  if (proved) return { upperBound: provedBound(instance, proved.value) };
  const bound = boundOf(instance, capacity, options);
  return plannedBound({ upperBound: bound?.value ?? null, boundMethod: bound?.method, boundSeconds: options.seconds });
}

export function boundInstance(
  instance: Instance,
  { name, itemNames, capacity, proofSeconds, boundSeconds = 0 }: BoundRequest,
): InstanceBound {
  checkNoClash(instance, capacity, quoted(name), itemNames);
  const proved = proofSeconds === null ? null : proveOptimum(instance, name, capacity, proofSeconds);
  return { ...instanceBound(instance, capacity, proved, { seconds: boundSeconds }), proved };
}
