// Times the proofs of `exact` on Billionnet and Soutif's instances, in CPU time, and beside a peer if one is given.
//   npm run bench -- exact [--only jeu_100] [--cap 120] [--peer PROGRAM] [--peer-cap 120] [--cases FILE]
// --cases takes other instances, from a table as in bench/peer.ts with a further column `best_known`.
// The peer is run as `PROGRAM FILE CAP`. Its last line is "OPTIMUM CPU_SECONDS", or empty if it reached the cap.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, instanceName, readInstanceFile, writeSoutif } from "@bafsa/qkp";
import { exact } from "../packages/solvers/src/exact/exact.ts";
import { readCases } from "./support/case-table.ts";
import { check, counts, cpuSeconds, median, printLine, printMachine } from "./support/figures.ts";
import { type Case, publicCase, publicFolder } from "./support/kernel-cases.ts";
import { withScratch } from "./support/scratch.ts";

/** An attempt that reached its cap counts as having taken just that long. */
interface Attempt {
  proved: boolean;
  seconds: number;
}

interface Row {
  items: number;
  ours: Attempt;
  peer: Attempt | null;
}

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    cap: { type: "string", default: "120" },
    cases: { type: "string" },
    peer: { type: "string" },
    "peer-cap": { type: "string" },
  },
});
const [cap] = counts("cap", options.cap);
const [peerCap] = counts("peer-cap", options["peer-cap"] ?? options.cap);

function timeExact({ name, instance, capacity, target }: Case): Attempt & { nodes: number } {
  const start = cpuSeconds();
  let polls = 0;
  const cancelled = (): boolean => ++polls % 16 === 0 && cpuSeconds() - start > cap;
  const stop = { maxIterations: null, seconds: null, target: null };
  const found = exact.search({ instance, capacity, seed: 1, stop, cancelled }, { gap: 0 });
  const seconds = Math.min(cap, cpuSeconds() - start);
  if (!(Number(found.upperBound) >= target) || (!options.cases && found.value > target)) {
    throw new Error(`${name}: the optimum is ${target}, not from ${found.value} to ${found.upperBound}`);
  }
  return { proved: found.optimal && seconds < cap, seconds, nodes: found.evaluations };
}

function timePeer(program: string, file: string, { name, instance, capacity, target }: Case): Attempt {
  writeFileSync(file, [...writeSoutif(instance, capacity, name)].join(""));
  const output = execFileSync(program, [file, String(peerCap)], { encoding: "utf8" }).trim();
  if (output === "") return { proved: false, seconds: peerCap };
  const [value, seconds] = output.split(/\s+/).slice(-2).map(Number);
  if (value !== target || !(seconds >= 0))
    throw new Error(`${name}: the optimum is ${target}; the peer says ${output}`);
  return { proved: true, seconds };
}

function show(attempt: Attempt | null): string {
  return attempt ? `${attempt.proved ? "" : "over "}${attempt.seconds.toFixed(3)}` : "";
}

function summarise(name: string, rows: Row[]): void {
  const describe = (attempts: Attempt[]): string => {
    const times = attempts.map(({ seconds }) => seconds);
    const proved = attempts.filter(({ proved }) => proved).length;
    return `${proved} of ${rows.length} proved, median ${median(times).toFixed(3)} s, at most ${Math.max(...times).toFixed(2)} s`;
  };
  console.log(`${name}: ${describe(rows.map(({ ours }) => ours))}`);
  if (!options.peer) return;
  console.log(`  peer: ${describe(rows.flatMap(({ peer }) => peer ?? []))}`);
  // Where the peer reached its cap, the true ratio is higher. Where `exact` did, the ratio counts as zero.
  const ratios = rows.map(({ ours, peer }) => (ours.proved ? Number(peer?.seconds) / ours.seconds : 0));
  const ahead = ratios.filter((ratio) => ratio > 1).length;
  console.log(`  peer's time over ours: median at least ${median(ratios).toFixed(1)}, above 1 on at least ${ahead}`);
}

/** Each case's file, and the way to read it. */
function listCases(): [file: string, read: () => Promise<Case>][] {
  if (options.cases) {
    return readCases(options.cases).map(({ file, capacity, best_known: target = -Infinity }) => [
      file,
      async () => ({ name: instanceName(file), instance: (await readInstanceFile(file)).instance, capacity, target }),
    ]);
  }
  const folder = publicFolder();
  if (!folder) throw new InputError("the instances are missing: run `bafsa fetch soutif`, or set BAFSA_DATA");
  const names = readdirSync(folder).sort();
  return names.map((name) => [name, () => publicCase(join(folder, name))]);
}

const cases = listCases().filter(([file]) => new RegExp(options.only).test(file));
if (cases.length === 0) throw new InputError(`no file matches ${options.only}`);
const rows: Row[] = [];
printMachine();
printLine("instance", ["nodes", "seconds", options.peer ? "peer's seconds" : ""]);
await withScratch(async (scratch) => {
  for (const [, read] of cases) {
    const problem = await read();
    const ours = timeExact(problem);
    const peer = options.peer ? timePeer(options.peer, join(scratch, "instance.txt"), problem) : null;
    printLine(problem.name, [ours.nodes, show(ours), show(peer)]);
    rows.push({ items: problem.instance.n, ours, peer });
  }
});

const ofSize = (n: number): Row[] => rows.filter(({ items }) => items === n);
for (const n of new Set(rows.map(({ items }) => items))) summarise(`n = ${n}`, ofSize(n));
summarise("all", rows);
const within = (some: Row[], limit: number): number =>
  some.filter(({ ours }) => ours.proved && ours.seconds <= limit).length;
if (ofSize(100).length === 40) check("all 40 with n = 100 are proved within 10 s each", within(ofSize(100), 10) === 40);
if (rows.length === 100) check("at least 90 of the 100 are proved within 120 s each", within(rows, 120) >= 90);
