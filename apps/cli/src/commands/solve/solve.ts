// Single modules: through the packages' indexes, every solve would wait for the YAML, glob and CSV libraries to load.

import type { MessagePort } from "node:worker_threads";
import { loadModules } from "@bafsa/campaign/pool/load-modules";
import type { RunOutcome } from "@bafsa/campaign/run/execute";
import { solveCommand } from "@bafsa/campaign/run/replay";
import { targetOf, withInstanceBound } from "@bafsa/campaign/run/solve";
import { findAlgorithm, resolveConfiguration } from "@bafsa/campaign/spec/configurations";
import { inOwnTerms } from "@bafsa/library/files/solutions";
import { explainSolution } from "@bafsa/library/solving/explain";
import { describeRules, instanceName, placeOf } from "@bafsa/qkp";
import { parseDuration } from "@bafsa/qkp/input/duration";
import { boundGapPercent, showCount, showGap, showValue } from "@bafsa/report/formats/display";
import { NO_SOLUTION_WORDS, showBoundMethod, showClaim, showStop } from "@bafsa/report/formats/runs/words";
import { checkKeepsRules, checkNoClash } from "@bafsa/solvers";
import { blamingFlags } from "../../flags/errors.ts";
import { rulesOfFlags } from "../../flags/rules.ts";
import { aligned } from "../../output/aligned.ts";
import { EXIT_FAILED } from "../../output/exit.ts";
import { onlyCapacity, openInstance } from "../../output/instance.ts";
import { warnOfModules } from "../../output/module-warnings.ts";
import type { SolveFlags } from "./protocol.ts";
import { leadRace } from "./race.ts";
import { searchHere, type Watcher } from "./search.ts";
import { endsRace } from "./winner.ts";

/** The gap to the bound, in percent, from which the default algorithm's answer comes with a hint. */
const DOUBTFUL_GAP = 1;

function boundText(value: number, upperBound: number): string {
  if (value === -Infinity) return showValue(upperBound);
  if (value === upperBound) return `${showValue(upperBound)}: equal to the value, so no solution is better`;
  if (value < 0) return `${showValue(upperBound)}: the value is within ${showValue(upperBound - value)} of optimal`;
  return `${showValue(upperBound)}: the value is within ${showGap(boundGapPercent(value, upperBound))}% of optimal`;
}

/** What to try next, if the answer may be far from the best. The default algorithm is the paper's, not the strongest. */
function hintOf({ algorithm }: SolveFlags, { value, upperBound, noSolution, success }: RunOutcome): string | null {
  if (noSolution === "not-found")
    return algorithm === "exact"
      ? "a longer --time-limit may find one, or prove that there is none"
      : "--algorithm exact can find one, or prove that there is none";
  if (algorithm !== undefined || success || upperBound === null) return null;
  const gap = boundGapPercent(value, upperBound);
  if (gap < DOUBTFUL_GAP) return null;
  return (
    `this answer may be up to ${showGap(gap)}% below the best. The default algorithm, bafsa, is not the strongest: ` +
    "try --algorithm hybrid, or --algorithm exact for a proof"
  );
}

/** The followers that can make a difference. */
function usefulFollowers(algorithm: string, ports: MessagePort[]): MessagePort[] {
  if (ports.length === 0 || algorithm !== "greedy") return ports;
  console.error("note: the seed plays no part in greedy, so more threads do not help. It runs on one.");
  return [];
}

/** Resolves to the exit code. */
export async function solve(file: string, flags: SolveFlags, watcher: Watcher, ports: MessagePort[]): Promise<number> {
  const { algorithm, set: parameters, seed: firstSeed = 1, maxIterations, target: choice = "none" } = flags;
  const timeLimit = flags.timeLimit === undefined ? null : parseDuration(flags.timeLimit, "--time-limit");
  const boundSeconds =
    flags.boundTimeLimit === undefined ? 0 : parseDuration(flags.boundTimeLimit, "--bound-time-limit");
  const table = await loadModules(flags.module ?? []);
  const configuration = await blamingFlags(flags, () =>
    resolveConfiguration({ algorithm, parameters, timeLimit, maxIterations }, table),
  );
  warnOfModules(table, [configuration]);
  const opened = await openInstance(file, flags);
  const { instance, capacities } = opened;
  const capacity = flags.capacity ?? onlyCapacity(file, capacities);
  const name = instanceName(file);
  checkNoClash(instance, capacity, placeOf(file), opened.names);
  const rules = describeRules(instance, opened.names);
  if (rules) checkKeepsRules(findAlgorithm(configuration.algorithm, table), `${placeOf(file)} (${rules})`);
  const target = targetOf({ name, instance, capacity, target: choice });
  const search = { instance, capacity, configuration, seed: firstSeed, target };
  const followers = usefulFollowers(configuration.algorithm, ports);
  const winner =
    followers.length > 0
      ? await leadRace(search, table, watcher, followers)
      : { ...(await searchHere(search, table, watcher)), seed: firstSeed };
  const { seed, suspendedSeconds } = winner;
  // A thread that ends the race cancels all, which must not pass for an interruption of the bound.
  const cancelled = (): boolean => watcher.cancelled() && !(followers.length > 0 && endsRace(winner.outcome));
  const outcome = withInstanceBound(winner.outcome, { ...search, boundSeconds, cancelled });
  if (suspendedSeconds > 0) {
    const harm =
      configuration.timeLimit === null ? "its seconds are too high" : "its seconds and its result may mislead";
    console.error(`warning: the run was suspended for ${suspendedSeconds.toFixed(1)} s, so ${harm}. Run it again.`);
  }
  if (choice === "known" && !target) {
    console.error(`No value is published for this instance at capacity ${capacity}, so the run has no target.`);
  }

  const { noSolution } = outcome;
  const own = noSolution ? {} : inOwnTerms(opened, outcome.items, outcome.value);
  const explanation = flags.explain && !noSolution ? explainSolution(instance, capacity, outcome.items) : undefined;
  const hint = hintOf(flags, outcome);
  const conclude = (): number => {
    if (noSolution && flags.json) console.error(NO_SOLUTION_WORDS[noSolution]);
    if (hint) console.error(`hint: ${hint}.`);
    return noSolution ? EXIT_FAILED : 0;
  };
  const replayed = {
    ...search,
    file,
    seed,
    reading: flags,
    rules: rulesOfFlags(flags),
    modules: flags.module ?? [],
    iterations: outcome.iterations,
  };
  const race =
    ports.length > 0 ? { threads: followers.length + 1, replay: solveCommand({ ...replayed, cutShort: true }) } : null;
  if (flags.json) {
    const run = { instance: name, capacity, configuration: configuration.name, seed };
    console.log(
      JSON.stringify({ ...run, ...outcome, ...own, ...race, rules: instance.rules, explanation, notes: opened.notes }),
    );
    return conclude();
  }
  const { value, items, weight, iterations, evaluations, seconds, secondsToBest, upperBound } = outcome;
  console.log(
    aligned([
      ["instance", name],
      ["rules", rules],
      ["algorithm", `${configuration.name}, seed ${seed}`],
      ["threads", race && `${race.threads}; the seed, effort and CPU time are the winner's alone`],
      ["replay", race?.replay],
      noSolution
        ? ["result", NO_SOLUTION_WORDS[noSolution]]
        : ["value", `${showValue(value)}${outcome.optimal ? " (proved optimal)" : ""}`],
      ["objective", own.objective?.toString()],
      ["target", target && `${target.value} (${target.standing}), ${outcome.success ? "reached" : "not reached"}`],
      ["upper bound", upperBound === null ? null : boundText(value, upperBound)],
      ["bound from", showBoundMethod(outcome)],
      ["claim", showClaim(outcome)],
      ["weight", noSolution ? null : `${showValue(weight)} of ${capacity}`],
      [
        "effort",
        `${showCount(iterations, "iteration")}, ${showCount(evaluations, "evaluation")}, ${seconds} s${noSolution ? "" : ` (best at ${secondsToBest} s)`}`,
      ],
      ["CPU time", outcome.cpuSeconds === undefined ? null : `${outcome.cpuSeconds} s`],
      ["stopped by", showStop(outcome)],
      ["chosen", noSolution ? null : `${items.length} of ${instance.n} items, numbered from 0`],
      ["items", noSolution ? null : items.join(" ") || "none"],
      ["names", own.names?.join(", ")],
    ]).trimEnd(),
  );
  if (explanation) console.log(`\n${(await import("./explanation.ts")).explanationText(explanation, opened.names)}`);
  return conclude();
}
