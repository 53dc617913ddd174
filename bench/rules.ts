// With a count and 100 conflicts on 1,000 items: `hybrid` in one second of CPU time, beside HiGHS in a minute.
//   npm run bench -- rules [--only sparse] [--seeds 5] [--mip-seconds 60] [--no-mip] [--python python3]
// HiGHS needs SciPy 1.9 or later. Its limit is on the wall clock, so the table gives the CPU time that it had.
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import {
  checkSolution,
  forEachPair,
  type GeneratorSettings,
  generateInstance,
  type Instance,
  type SearchResult,
  uniformSource,
  withRules,
} from "@bafsa/qkp";
import { runGreedy } from "../packages/solvers/src/greedy/greedy.ts";
import { runHybrid } from "../packages/solvers/src/hybrid/run.ts";
import { check, counts, cpuSeconds, printLine, printMachine } from "./support/figures.ts";

interface Problem {
  instance: Instance;
  capacity: number;
}

/** The least and the most items, as shares of the number that is best without rules. So each count binds. */
type Shares = [least: number | null, most: number | null];

const CONFLICTS = 100;
// The search was tuned on the instances of the generator's seed 1, so these have the seed 2.
const CASES: [name: string, settings: Omit<GeneratorSettings, "items" | "seed">, shares: Shares][] = [
  ["dense, most", { density: 50 }, [null, 0.8]],
  ["dense signed, least", { family: "signed" }, [1.2, null]],
  ["narrow weights, exact", { family: "correlated" }, [0.98, 0.98]],
  ["sparse 2%, most", { density: 2 }, [null, 0.9]],
  ["sparse 0.5%, most", { density: 0.5 }, [null, 0.5]],
  ["sparse 0.5%, least", { density: 0.5 }, [1.1, null]],
  ["sparse 0.5%, exact", { density: 0.5 }, [0.9, 0.9]],
  ["sparse 0.1%, least", { density: 0.1 }, [1.2, null]],
  ["signed 0.5%, exact", { family: "signed", density: 0.5 }, [1.2, 1.2]],
  ["equal weights 1%, most", { family: "kcluster", density: 1 }, [null, 0.5]],
  ["team, most", { family: "team", share: 10 }, [null, 0.7]],
];

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    seeds: { type: "string", default: "5" },
    "mip-seconds": { type: "string", default: "60" },
    "no-mip": { type: "boolean", default: false },
    python: { type: "string", default: "python3" },
  },
});
const [seeds] = counts("seeds", options.seeds);
const [mipSeconds] = counts("mip-seconds", options["mip-seconds"]);
const NO_LIMITS = { maxIterations: null, seconds: null, target: null };

function greedyOf(problem: Problem): SearchResult {
  return runGreedy({ ...problem, seed: 1, stop: NO_LIMITS, cancelled: () => false });
}

/** The conflicts are among the items that `greedy` chooses under the count alone, so they bind too. */
function problemOf(settings: Omit<GeneratorSettings, "items" | "seed">, shares: Shares): Problem {
  const { instance: plain, capacity: drawn } = generateInstance({ ...settings, items: 1000, seed: 2 });
  const capacity = Math.min(drawn, Math.round(plain.weights.reduce((sum, weight) => sum + weight) / 4));
  const usual = greedyOf({ instance: plain, capacity }).items.length;
  const [minItems, maxItems] = shares.map((share) => (share === null ? undefined : Math.round(share * usual)));
  let instance = withRules(plain, { minItems, maxItems });
  const wanted = greedyOf({ instance, capacity }).items;
  if (wanted.length < 15) throw new Error("the count leaves too few items for the conflicts");
  const random = uniformSource("conflicts");
  while ((instance.rules?.conflicts.length ?? 0) < CONFLICTS) {
    const [i, j] = [0, 1].map(() => wanted[Math.floor(random() * wanted.length)]);
    if (i !== j) instance = withRules(instance, { conflicts: [[i, j]] });
  }
  return { instance, capacity };
}

function hybridValue(problem: Problem, seed: number): number {
  const start = cpuSeconds();
  const found = runHybrid({ ...problem, seed, stop: NO_LIMITS, cancelled: () => cpuSeconds() - start >= 1 });
  return found.noSolution ? -Infinity : checkSolution(problem.instance, problem.capacity, found.items).value;
}

function mipAnswer({ instance, capacity }: Problem): { value: number; note: string } {
  const pairs: number[][] = [];
  forEachPair(instance, (...pair) => pairs.push(pair));
  const { weights, profits, rules } = instance;
  const input = JSON.stringify({ weights: [...weights], profits: [...profits], pairs, capacity, rules });
  const words = ["bench/programs/highs.py", String(mipSeconds)];
  const ended = spawnSync(options.python, words, { input, encoding: "utf8", timeout: 3000 * mipSeconds });
  if (ended.signal) return { value: -Infinity, note: "overran" };
  if (ended.status !== 0) throw new Error(`HiGHS failed: ${ended.stderr ?? ended.error}`);
  const { items, proved, cpuSeconds: seconds } = JSON.parse(ended.stdout.slice(ended.stdout.lastIndexOf("{")));
  const value = items ? checkSolution(instance, capacity, items).value : -Infinity;
  return { value, note: `${proved ? "proved, " : ""}${seconds.toFixed(0)} s` };
}

printMachine();
printLine("case", ["items", "greedy", "hybrid, worst", "hybrid, best", "HiGHS", ""]);
let behind = 0;
for (const [name, settings, shares] of CASES.filter(([name]) => new RegExp(options.only).test(name))) {
  const problem = problemOf(settings, shares);
  const { instance } = problem;
  const values = Array.from({ length: seeds }, (_, index) => hybridValue(problem, index + 1));
  const mip = options["no-mip"] ? null : mipAnswer(problem);
  behind += values.filter((value) => value < (mip?.value ?? -Infinity)).length;
  const greedy = greedyOf(problem).value;
  const range = `${instance.rules?.minItems} to ${instance.rules?.maxItems}`;
  const mipValue = mip?.value === -Infinity ? "none" : (mip?.value ?? "");
  printLine(name, [range, greedy, Math.min(...values), Math.max(...values), mipValue, mip?.note ?? ""]);
}
if (!options["no-mip"]) check("no run of hybrid is worse than HiGHS", behind === 0);
