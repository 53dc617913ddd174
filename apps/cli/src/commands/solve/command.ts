import type { Command } from "commander";
import { addRunFlags } from "../../flags/run.ts";
import { hangOption, threadsFlag } from "../../flags/values.ts";

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("solve one instance with one seeded run")
    .argument("<file>", "an instance file, or - for standard input");
  addRunFlags(command, { seed: "the run's seed", capacity: "the file's", target: "none" })
    .option("--threads <count>", "search with this many seeds at once, and keep the best (default: 1)", threadsFlag)
    .addOption(hangOption())
    .option(
      "--explain",
      "also give each item's contribution, the strongest chosen pairs, and the best items that were left out",
    )
    .option("--json", "print the result as one JSON object")
    .addHelpText(
      "after",
      `
Examples:
  bafsa solve small.txt
  bafsa solve small.txt --seed 7 --set fill=true --time-limit 1.5s --json
  bafsa solve small.txt --algorithm hybrid --time-limit 2s --threads 4
  bafsa solve small.txt --algorithm hybrid --bound-time-limit 1s
  bafsa solve small.txt --algorithm exact --set gap=0.5
  bafsa solve examples/projects.csv --algorithm exact --max-items 3 --include Cafe --conflict Library,Playground --explain`,
    )
    .action(async (file, flags) => (await import("./on-threads.ts")).solveOnThreads(file, flags));
}
