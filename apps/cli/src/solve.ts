// Single modules: through the packages' indexes, every solve would wait for the YAML, glob and CSV libraries to load.
import { resolveConfiguration } from "@bafsa/campaign/configurations";
import { parseDuration } from "@bafsa/campaign/duration";
import type { RunOutcome } from "@bafsa/campaign/execute";
import { solveOnce } from "@bafsa/campaign/solve";
import { InputError, instanceName, readInstanceFile } from "@bafsa/qkp";
import { boundGapPercent, printable, showGap, showValue } from "@bafsa/report/figures";
import { loadAlgorithms } from "@bafsa/solvers";
import { blamingFlags } from "./flag-errors.ts";
import type { RunFlags } from "./run-flags.ts";

const CAPACITIES_SHOWN = 20;

const STOPPED_BY: Record<RunOutcome["stoppedBy"], string> = {
  target: "reaching the target",
  iterations: "the iteration limit",
  time: "the time limit",
  proof: "a proof of optimality",
  finished: "the end of the search",
  cancelled: "cancellation",
};

function onlyCapacity(file: string, capacities: number[]): number {
  if (capacities.length === 1) return capacities[0];
  if (capacities.length === 0) throw new InputError(`${file} states no capacity: give one with --capacity`);
  const listed =
    capacities.slice(0, CAPACITIES_SHOWN).join(", ") + (capacities.length > CAPACITIES_SHOWN ? ", ..." : "");
  throw new InputError(
    `${file} lists ${capacities.length} capacities (${listed}): choose one, as in --capacity ${capacities[0]}`,
  );
}

function boundText(value: number, upperBound: number): string {
  return `${showValue(upperBound)}: the value is within ${showGap(boundGapPercent(value, upperBound))}% of optimal`;
}

function aligned(lines: [label: string, text: string | null][]): string {
  return lines.flatMap(([label, text]) => (text === null ? [] : `${label.padEnd(13)}${text}\n`)).join("");
}

export async function solve(file: string, flags: RunFlags & { json?: boolean }): Promise<void> {
  const { algorithm, set: parameters, seed = 1, maxIterations, target: choice = "none" } = flags;
  const timeLimit = flags.timeLimit === undefined ? null : parseDuration(flags.timeLimit, "--time-limit");
  const table = await loadAlgorithms(flags.module ?? []);
  const configuration = await blamingFlags(flags, () =>
    resolveConfiguration({ algorithm, parameters, timeLimit, maxIterations }, table),
  );
  const { instance, capacities } = await readInstanceFile(file);
  const capacity = flags.capacity ?? onlyCapacity(file, capacities);
  const name = instanceName(file);
  const request = { name, instance, capacity, configuration, algorithm: table.get(configuration.algorithm), seed };
  const { outcome, target } = solveOnce({ ...request, target: choice });
  if (choice === "known" && !target) {
    console.error(`No value is published for this instance at capacity ${capacity}, so the run has no target.`);
  }

  if (flags.json) {
    const run = { instance: name, capacity, configuration: configuration.name, seed };
    process.stdout.write(`${JSON.stringify({ ...run, ...outcome })}\n`);
    return;
  }
  const { value, items, weight, iterations, evaluations, seconds, secondsToBest, upperBound } = outcome;
  process.stdout.write(
    aligned([
      ["instance", printable(name)],
      ["algorithm", `${configuration.name}, seed ${seed}`],
      ["value", `${showValue(value)}${outcome.optimal ? " (proved optimal)" : ""}`],
      ["target", target && `${target.value} (${target.standing}), ${outcome.success ? "reached" : "not reached"}`],
      ["upper bound", upperBound === null ? null : boundText(value, upperBound)],
      ["weight", `${showValue(weight)} of ${capacity}`],
      ["effort", `${iterations} iterations, ${evaluations} evaluations, ${seconds} s (best at ${secondsToBest} s)`],
      ["stopped by", STOPPED_BY[outcome.stoppedBy]],
      ["chosen", `${items.length} of ${instance.n} items, numbered from 0`],
      ["items", items.join(" ") || "none"],
    ]),
  );
}
