// Single modules: through the packages' indexes, every solve would wait for the YAML, glob and CSV libraries to load.

import type { MessagePort } from "node:worker_threads";
import { loadModules } from "@bafsa/campaign/pool/load-modules";
import { solveCommand } from "@bafsa/campaign/run/replay";
import { targetOf, withInstanceBound } from "@bafsa/campaign/run/solve";
import { resolveConfiguration } from "@bafsa/campaign/spec/configurations";
import { inOwnTerms } from "@bafsa/library/files/solutions";
import { instanceName } from "@bafsa/qkp";
import { parseDuration } from "@bafsa/qkp/input/duration";
import { boundGapPercent, showCount, showGap, showValue } from "@bafsa/report/formats/display";
import { STOPPED_BY, showClaim } from "@bafsa/report/formats/runs/words";
import { blamingFlags } from "../../flags/errors.ts";
import { aligned } from "../../output/aligned.ts";
import { onlyCapacity, openInstance } from "../../output/instance.ts";
import { warnOfModules } from "../../output/module-warnings.ts";
import type { SolveFlags } from "./protocol.ts";
import { leadRace } from "./race.ts";
import { searchHere, type Watcher } from "./search.ts";

function boundText(value: number, upperBound: number): string {
  return `${showValue(upperBound)}: the value is within ${showGap(boundGapPercent(value, upperBound))}% of optimal`;
}

/** The followers that can make a difference. */
function usefulFollowers(algorithm: string, ports: MessagePort[]): MessagePort[] {
  if (ports.length === 0 || algorithm !== "greedy") return ports;
  console.error("note: the seed plays no part in greedy, so more threads do not help. It runs on one.");
  return [];
}

export async function solve(file: string, flags: SolveFlags, watcher: Watcher, ports: MessagePort[]): Promise<void> {
  const { algorithm, set: parameters, seed: firstSeed = 1, maxIterations, target: choice = "none" } = flags;
  const timeLimit = flags.timeLimit === undefined ? null : parseDuration(flags.timeLimit, "--time-limit");
  const table = await loadModules(flags.module ?? []);
  const configuration = await blamingFlags(flags, () =>
    resolveConfiguration({ algorithm, parameters, timeLimit, maxIterations }, table),
  );
  warnOfModules(table, [configuration]);
  const opened = await openInstance(file, flags);
  const { instance, capacities } = opened;
  const capacity = flags.capacity ?? onlyCapacity(file, capacities);
  const name = instanceName(file);
  const target = targetOf({ name, instance, capacity, target: choice });
  const search = { instance, capacity, configuration, seed: firstSeed, target };
  const followers = usefulFollowers(configuration.algorithm, ports);
  const winner =
    followers.length > 0
      ? await leadRace(search, table, watcher, followers)
      : { ...(await searchHere(search, table, watcher)), seed: firstSeed };
  const { seed, suspendedSeconds } = winner;
  const outcome = withInstanceBound(winner.outcome, search);
  if (suspendedSeconds > 0) {
    const harm =
      configuration.timeLimit === null ? "its seconds are too high" : "its seconds and its result may mislead";
    console.error(`warning: the run was suspended for ${suspendedSeconds.toFixed(1)} s, so ${harm}. Run it again.`);
  }
  if (choice === "known" && !target) {
    console.error(`No value is published for this instance at capacity ${capacity}, so the run has no target.`);
  }

  const own = inOwnTerms(opened, outcome.items, outcome.value);
  const replayed = {
    ...search,
    file,
    seed,
    reading: flags,
    modules: flags.module ?? [],
    iterations: outcome.iterations,
  };
  const race =
    ports.length > 0 ? { threads: followers.length + 1, replay: solveCommand({ ...replayed, cutShort: true }) } : null;
  if (flags.json) {
    const run = { instance: name, capacity, configuration: configuration.name, seed };
    console.log(JSON.stringify({ ...run, ...outcome, ...own, ...race }));
    return;
  }
  const { value, items, weight, iterations, evaluations, seconds, secondsToBest, upperBound } = outcome;
  console.log(
    aligned([
      ["instance", name],
      ["algorithm", `${configuration.name}, seed ${seed}`],
      ["threads", race && `${race.threads}; the seed, effort and CPU time are the winner's alone`],
      ["replay", race?.replay],
      ["value", `${showValue(value)}${outcome.optimal ? " (proved optimal)" : ""}`],
      ["objective", own.objective?.toString()],
      ["target", target && `${target.value} (${target.standing}), ${outcome.success ? "reached" : "not reached"}`],
      ["upper bound", upperBound === null ? null : boundText(value, upperBound)],
      ["claim", showClaim(outcome)],
      ["weight", `${showValue(weight)} of ${capacity}`],
      [
        "effort",
        `${showCount(iterations, "iteration")}, ${showCount(evaluations, "evaluation")}, ${seconds} s (best at ${secondsToBest} s)`,
      ],
      ["CPU time", outcome.cpuSeconds === undefined ? null : `${outcome.cpuSeconds} s`],
      ["stopped by", STOPPED_BY[outcome.stoppedBy]],
      ["chosen", `${items.length} of ${instance.n} items, numbered from 0`],
      ["items", items.join(" ") || "none"],
      ["names", own.names?.join(", ")],
    ]).trimEnd(),
  );
}
