import { type FormatOptions, flagWords, READING_KEYS } from "@bafsa/qkp/formats/options";
import type { StatedRules } from "@bafsa/qkp/instance/stated-rules";
import { algorithms } from "@bafsa/solvers";
import { cellAt, runSeed } from "../plan/cells.ts";
import type { Configuration, Manifest, Target } from "../plan/manifest.ts";
import { generatedName, sourceEntry, statedSettings } from "../plan/source.ts";
import { targetChoiceOf } from "../plan/target.ts";
import type { RunResult } from "./record.ts";

const PROGRAM_SLACK = 10;

/** What `bafsa solve` must be told to make a run again. */
export interface Replay {
  file: string;
  reading?: FormatOptions;
  /** Those that are not in the file. */
  rules?: StatedRules;
  capacity: number;
  modules: string[];
  configuration: Configuration;
  seed: number;
  target: Target | null;
  iterations: number;
  /** Something other than its own limits may have ended the run. */
  cutShort?: boolean;
}

export function shellWord(word: string | number): string {
  const text = String(word);
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function parameterFlags({ algorithm, version, parameters }: Configuration): string[] {
  const installed = algorithms.get(algorithm);
  const defaults = installed?.version === version ? installed.parameters.safeParse({}).data : undefined;
  return Object.entries(parameters).flatMap(([key, value]) =>
    defaults?.[key] === value ? [] : ["--set", `${key}=${value}`],
  );
}

function ruleFlags({
  minItems,
  maxItems,
  include = [],
  exclude = [],
  conflicts = [],
}: StatedRules = {}): (string | number)[] {
  return [
    ...(minItems === undefined ? [] : ["--min-items", minItems]),
    ...(maxItems === undefined ? [] : ["--max-items", maxItems]),
    ...include.flatMap((item) => ["--include", item]),
    ...exclude.flatMap((item) => ["--exclude", item]),
    ...conflicts.flatMap((pair) => ["--conflict", pair.join(",")]),
  ];
}

/** A run's iteration count stands in for its time limit, as far as the algorithm does not steer by its limits. */
function limitFlags({ configuration, iterations, cutShort }: Replay): (string | number)[] {
  const { timeLimit, maxIterations, program } = configuration;
  const counted = (cutShort || timeLimit !== null) && !program?.readsLimits.includes("iterations");
  const count = counted ? Math.max(1, iterations) : maxIterations;
  // A program always has a time limit. One that is not told it gets ample time to print as many solutions again.
  const seconds = program && timeLimit !== null && timeLimit * (program.readsLimits.length > 0 ? 1 : PROGRAM_SLACK);
  return [
    ...(count === null ? [] : ["--max-iterations", count]),
    ...(seconds ? ["--time-limit", `${Number(seconds.toPrecision(12))}s`] : []),
  ];
}

/** The POSIX shell command that repeats a run on an instance file. */
export function solveCommand(replay: Replay): string {
  const { file, configuration, target } = replay;
  const words = [
    ...["bafsa", "solve", /^-./.test(file) ? `./${file}` : file, "--capacity", replay.capacity],
    ...READING_KEYS.flatMap((key) => flagWords(replay.reading ?? {}, key)),
    ...ruleFlags(replay.rules),
    ...replay.modules.flatMap((module) => ["--module", module]),
    ...["--algorithm", configuration.algorithm, ...parameterFlags(configuration)],
    ...["--seed", replay.seed],
    ...limitFlags(replay),
    ...(target === null ? [] : ["--target", targetChoiceOf(target)]),
  ];
  return words.map(shellWord).join(" ");
}

/** The POSIX shell command that repeats a campaign's run. */
export function replayCommand(manifest: Manifest, cell: number, result: Pick<RunResult, "run" | "iterations">): string {
  const { instance, configuration } = cellAt(manifest, cell);
  const { capacity, reading, addedRules: rules, target } = instance;
  const entry = sourceEntry(instance);
  const file = "file" in entry ? entry.file : `${generatedName(entry.generate)}.txt`;
  const { algorithm, program } = configuration;
  const modules = algorithms.has(algorithm) ? [] : [program?.file ?? `${algorithm}.mjs`];
  const seed = runSeed(manifest, cell, result.run);
  const { iterations } = result;
  const solve = solveCommand({ file, reading, rules, capacity, modules, configuration, seed, target, iterations });
  if ("file" in entry) return solve;
  const settings = statedSettings(entry.generate).map(([key, value]) => `--${key} ${value}`);
  return `bafsa generate ${settings.join(" ")} > ${file} && ${solve}`;
}
