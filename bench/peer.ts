// Compares `hybrid` with another solver, case by case, each in a new process.
//   npm run bench -- peer --command PROGRAM --cases FILE [--collections soutif,group2,large] [--seed 1] [--sooner 10]
//
// FILE is a table with tabs and a header. It has the columns `collection`, `file` (relative to it) and `capacity`.
// PROGRAM gets one argument: an edge list (docs/reference/formats.md) with one capacity. It exits with 0 after printing
// {"items": [0-based], "seconds": its time to solve, without reading}. A solver that runs for a fixed time adds
// "secondsToBest", with which our time to its value is compared. Both solvers' items are evaluated here.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkSolution, InputError, instanceName, readInstanceFile, writeInstance } from "@bafsa/qkp";
import * as z from "zod";
import { readCases } from "./support/case-table.ts";
import { check, median, printLine, printMachine } from "./support/figures.ts";
import { withScratch } from "./support/scratch.ts";
import { solveWithHybrid } from "./support/solve.ts";

const peerAnswer = z.object({
  items: z.array(z.number()),
  seconds: z.number().positive(),
  secondsToBest: z.number().optional(),
});

interface Comparison {
  collection: string;
  /** Our value after the peer's time, less the peer's. */
  lead: number;
  peerSeconds: number;
  /** Until we had the peer's value; infinite if we did not within its time. */
  seconds: number;
}

const { values: flags } = parseArgs({
  options: {
    command: { type: "string" },
    cases: { type: "string" },
    collections: { type: "string", default: "soutif,group2,large" },
    sooner: { type: "string", default: "10" },
    seed: { type: "string", default: "1" },
  },
});
const { command, cases } = flags;
if (!command || !cases) throw new InputError("give the peer with --command PROGRAM and the cases with --cases FILE");
const collections = flags.collections.split(",");
const rows = readCases(cases).filter(({ collection }) => collections.includes(collection));
const missing = collections.find((name) => !rows.some(({ collection }) => collection === name));
if (missing !== undefined) throw new InputError(`${cases} has no case in the collection ${JSON.stringify(missing)}`);

printMachine();
const comparisons: Comparison[] = [];
await withScratch(async (folder) => {
  const file = join(folder, "instance.txt");
  for (const { collection, file: source, capacity } of rows) {
    const { instance } = await readInstanceFile(source);
    writeFileSync(file, [...writeInstance({ instance, capacities: [capacity] }, "edge-list", "case")].join(""));
    const peer = peerAnswer.parse(JSON.parse(execFileSync(command, [file], { encoding: "utf8" })));
    const { value } = checkSolution(instance, capacity, peer.items);
    const limit = `${Math.max(1, Math.floor(1000 * peer.seconds))}ms`;
    const ours = await solveWithHybrid(file, "--seed", flags.seed, "--time-limit", limit);
    const lead = checkSolution(instance, capacity, ours.items).value - value;
    const seconds = ours.trace.find((improvement) => improvement[2] >= value)?.[1] ?? Infinity;
    comparisons.push({ collection, lead, peerSeconds: peer.secondsToBest ?? peer.seconds, seconds });
    const ended = `${lead} more than the peer's ${value} in ${limit}; that value after ${seconds} s`;
    console.log(`${instanceName(source)} at ${capacity}: ${ended}`);
  }
});

const sooner = (list: Comparison[]): number => median(list.map(({ peerSeconds, seconds }) => peerSeconds / seconds));
function printSummary(name: string, list: Comparison[]): void {
  const count = (sign: number): number => list.filter(({ lead }) => Math.sign(lead) === sign).length;
  const milliseconds = (key: "seconds" | "peerSeconds"): string => (1000 * median(list.map((c) => c[key]))).toFixed(1);
  const times = [milliseconds("peerSeconds"), milliseconds("seconds"), `${sooner(list).toFixed(1)}x`];
  printLine(name, [count(1), count(0), count(-1), ...times]);
}

printLine("collection", ["better", "equal", "worse", "median peer ms", "median our ms", "median sooner"]);
for (const name of collections) {
  const list = comparisons.filter(({ collection }) => collection === name);
  printSummary(name, list);
}
printSummary("all", comparisons);
check("never a worse value in the peer's own time", !comparisons.some(({ lead }) => lead < 0));
check(`the peer's value at least ${flags.sooner}x sooner at the median`, sooner(comparisons) >= Number(flags.sooner));
