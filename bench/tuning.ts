// Tunes three tasks with bafsa, irace and Optuna, and judges every winner on the same test runs.
//   npm run bench -- tuning [--tasks swarm,tabu,annealing] [--tuners bafsa,half,irace,optuna] [--seeds 10] [--from 1]
// `half` is bafsa on half the budget and one thread. The peers make one run at a time, in this process.
// It needs the soutif instances, c++, and Debian's r-cran-irace, r-cran-jsonlite and python3-optuna.
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { executeRun, resolveConfiguration } from "@bafsa/campaign";
import { executeProgram } from "@bafsa/campaign/run/execute";
import { mean } from "@bafsa/campaign/tuning/costs";
import type { TuningInput } from "@bafsa/campaign/tuning/index";
import { knownValue, readInstanceFile, tune } from "@bafsa/library";
import { type AlgorithmTable, createScratch, isProgram, loadAlgorithms, type ParameterValues } from "@bafsa/solvers";
import { dataPath } from "../test/support/public-data.ts";
import { check, median, printLine, printMachine, timed } from "./support/figures.ts";
import { withScratch } from "./support/scratch.ts";

type Task = TuningInput["tune"] & { maxIterations: number };

const whole = { integer: true };
const TASKS: Record<string, Task> = {
  swarm: {
    ...{ algorithm: "bafsa", budget: 600, maxIterations: 10 },
    parameters: {
      delta: { min: 0, max: 1 },
      theta: { min: 0, max: 1 },
      population: { min: 10, max: 100, log: true, ...whole },
      fill: [true, false],
    },
  },
  tabu: {
    ...{ algorithm: "tabu", budget: 300, maxIterations: 300 },
    parameters: { tenure: { min: 1, max: 50, log: true, ...whole }, step: { min: 0.001, max: 5, log: true } },
  },
  annealing: {
    ...{ algorithm: "annealing", budget: 1000, maxIterations: 1 },
    parameters: {
      temperature: { min: 1, max: 10_000, log: true },
      cooling: { min: 0.0001, max: 1, log: true },
      penalty: { min: 1, max: 1000, log: true },
      adaptation: { min: 0.0001, max: 0.5, log: true },
      swaps: { min: 0, max: 1 },
      tournament: { min: 1, max: 6, ...whole },
      restarts: { min: 0, max: 20, ...whole },
      kick: { min: 0, max: 0.5 },
      start: ["empty", "random", "full"],
    },
  },
};
const PEERS: Record<string, string[]> = {
  irace: ["Rscript", "bench/tuners/irace.R"],
  optuna: ["/usr/bin/python3", "bench/tuners/tpe.py"],
};
const TEST_SEEDS = Array.from({ length: 10 }, (_, run) => 2e9 + run);

const filesOf = (numbers: number[]): string[] =>
  numbers.flatMap((number) =>
    [25, 50, 75, 100].map((density) => dataPath("soutif", `jeu_100_${density}_${number}.txt`)),
  );
const [training, testing] = [filesOf([1, 2, 3]), filesOf([4, 5, 6])];
const instances = new Map(
  await Promise.all([...training, ...testing].map(async (file) => [file, await readInstanceFile(file)] as const)),
);
const scratch = createScratch();

/** One run's gap to the optimum, in percent. It stops at the optimum, as the runs of `tune` do. */
async function gapOf(
  task: Task,
  table: AlgorithmTable,
  parameters: ParameterValues,
  file: string,
  seed: number,
): Promise<number> {
  const {
    instance,
    capacities: [capacity],
  } = instances.get(file) as Awaited<ReturnType<typeof readInstanceFile>>;
  const target = knownValue(instance, capacity);
  const configuration = resolveConfiguration(
    { algorithm: task.algorithm, parameters, maxIterations: task.maxIterations },
    table,
  );
  const algorithm = table.get(configuration.algorithm);
  if (!target || !algorithm) throw new Error(`${file} has no published value`);
  const request = { configuration, instance, capacity, seed, target };
  const { value } = isProgram(algorithm)
    ? await executeProgram(algorithm, request, { scratch: scratch.path })
    : executeRun({ ...request, algorithm });
  return (100 * (target.value - value)) / target.value;
}

/** A peer knows the values of a list by their places in it. */
async function tuneWithPeer(
  [command, script]: string[],
  task: Task,
  table: AlgorithmTable,
  seed: number,
): Promise<ParameterValues> {
  const each = (value: (name: string, list: unknown[] | null) => unknown): ParameterValues =>
    Object.fromEntries(
      Object.entries(task.parameters).map(([name, domain]) => [
        name,
        value(name, Array.isArray(domain) ? domain : null),
      ]),
    ) as ParameterValues;
  const usual = resolveConfiguration({ algorithm: task.algorithm }, table).parameters;
  const defaults = each((name, list) => list?.indexOf(usual[name]) ?? usual[name]);
  const peer = spawn(command, [script], { stdio: ["pipe", "pipe", "inherit"] });
  peer.stdin.write(`${JSON.stringify({ ...task, defaults, seed, instances: training.length })}\n`);
  for await (const line of createInterface(peer.stdout)) {
    if (!line.includes("@{")) continue;
    const request = JSON.parse(line.slice(line.indexOf("@{") + 1));
    const parameters = each((name, list) => (list ? list[request.settings[name]] : request.settings[name]));
    if (request.instance === undefined) return parameters;
    peer.stdin.write(`${await gapOf(task, table, parameters, training[request.instance], request.seed)}\n`);
  }
  throw new Error(`${script} ended without a winner`);
}

const { values: flags } = parseArgs({
  options: {
    tasks: { type: "string", default: Object.keys(TASKS).join() },
    tuners: { type: "string", default: "bafsa,half,irace,optuna" },
    seeds: { type: "string", default: "10" },
    from: { type: "string", default: "1" },
  },
});

printMachine();
await withScratch(async (folder) => {
  execFileSync("c++", ["-O2", "-o", join(folder, "tabu"), "examples/programs/tabu.cpp"]);
  copyFileSync("examples/programs/tabu.yaml", join(folder, "tabu.yaml"));
  const files: Record<string, string[]> = {
    tabu: [join(folder, "tabu.yaml")],
    annealing: [resolve("bench/tuners/annealing.mjs")],
  };
  for (const name of flags.tasks.split(",")) {
    const [task, modules] = [TASKS[name], files[name] ?? []];
    const table = await loadAlgorithms(modules);
    const judge = async (parameters: ParameterValues): Promise<number> => {
      const gaps: number[] = [];
      for (const file of testing)
        for (const seed of TEST_SEEDS) gaps.push(await gapOf(task, table, parameters, file, seed));
      return mean(gaps);
    };
    const winnerOf = async (tuner: string, seed: number): Promise<ParameterValues> => {
      if (tuner in PEERS) return tuneWithPeer(PEERS[tuner], task, table, seed);
      const { maxIterations, ...settings } = task;
      const [budget, threads] = tuner === "half" ? [task.budget / 2, 1] : [task.budget, undefined];
      const tuning = { instances: training, maxIterations, seed, tune: { ...settings, budget } };
      return (await tune(tuning, { out: join(folder, `${name}-${tuner}-${seed}`), modules, threads })).best.parameters;
    };
    console.log(`\n${name}: ${task.budget} runs; the defaults' mean test gap is ${(await judge({})).toFixed(3)}%`);
    const tuners = flags.tuners.split(",");
    const found = Object.fromEntries(tuners.map((tuner) => [tuner, { gaps: [] as number[], seconds: [] as number[] }]));
    // The tuners take turns, so that a change in the machine's load falls on all of them.
    for (let seed = Number(flags.from); seed < Number(flags.from) + Number(flags.seeds); seed++) {
      for (const tuner of tuners) {
        let winner: ParameterValues = {};
        found[tuner].seconds.push(await timed(async () => (winner = await winnerOf(tuner, seed))));
        found[tuner].gaps.push(await judge(winner));
      }
    }
    printLine("tuner", ["mean test gap %", "median gap %", "median seconds", "gaps by seed"]);
    for (const [tuner, { gaps, seconds }] of Object.entries(found)) {
      const bySeed = gaps.map((gap) => gap.toFixed(3)).join(" ");
      printLine(tuner, [mean(gaps).toFixed(3), median(gaps).toFixed(3), median(seconds).toFixed(2), `  ${bySeed}`]);
    }
    for (const peer of Object.keys(PEERS).filter((each) => found[each] && found.bafsa)) {
      check(`our winners' mean gap is no larger than ${peer}'s`, mean(found.bafsa.gaps) <= mean(found[peer].gaps));
      check(`we finish sooner than ${peer}`, median(found.bafsa.seconds) < median(found[peer].seconds));
    }
  }
}).finally(() => scratch.remove());
