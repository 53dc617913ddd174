// Generates, reads, solves and bounds the largest instances, each in processes of its own.
//   npm run bench -- large [--seeds 1,2,3]
import { execFileSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { check, counts, printLine, printMachine } from "./support/figures.ts";
import { BAFSA } from "./support/process.ts";
import { withScratch } from "./support/scratch.ts";
import { solveWithHybrid } from "./support/solve.ts";

const SHAPES = [
  { items: 10_000, density: 5 },
  { items: 6000, density: 100 },
];

function generate(file: string, settings: Record<string, number>): void {
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const output = openSync(file, "w");
  execFileSync(process.execPath, [BAFSA, "generate", ...flags], { stdio: ["ignore", output, "inherit"] });
  closeSync(output);
}

const { values: flags } = parseArgs({ options: { seeds: { type: "string", default: "1" } } });
const seeds = counts("seeds", flags.seeds);
const rows: { seconds: number; megabytes: number; gap: number }[] = [];
printMachine();
printLine("items, density, seed", ["chosen", "value", "bound", "gap", "seconds", "peak MB"]);
await withScratch(async (folder) => {
  const file = join(folder, "instance.txt");
  for (const shape of SHAPES) {
    for (const seed of seeds) {
      generate(file, { ...shape, seed });
      const start = performance.now();
      const { items, value, upperBound, peakMegabytes } = await solveWithHybrid(file);
      const seconds = (performance.now() - start) / 1000;
      if (upperBound === null || upperBound < value) throw new Error(`${value} came with the bound ${upperBound}`);
      const gap = (100 * (upperBound - value)) / upperBound;
      rows.push({ seconds, megabytes: peakMegabytes, gap });
      const figures = [`${gap.toFixed(4)}%`, seconds.toFixed(1), peakMegabytes.toFixed(0)];
      printLine(`${shape.items}, ${shape.density}%, ${seed}`, [items.length, value, upperBound, ...figures]);
    }
  }
});
const worst = (key: keyof (typeof rows)[number]): number => Math.max(...rows.map((row) => row[key]));
check("each is within 0.1% of its bound", worst("gap") <= 0.1);
check("each takes under 20 s", worst("seconds") < 20);
check("each takes under 1.5 GB", worst("megabytes") < 1500);
