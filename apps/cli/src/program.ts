import { packageVersion } from "@bafsa/campaign/installation";
import { Command } from "commander";
import * as aggregator from "./commands/aggregator/command.ts";
import * as api from "./commands/api/command.ts";
import * as campaigns from "./commands/campaigns/command.ts";
import * as compare from "./commands/compare/command.ts";
import * as fetch from "./commands/fetch/command.ts";
import * as files from "./commands/files/command.ts";
import * as generate from "./commands/generate/command.ts";
import * as health from "./commands/health/command.ts";
import * as plot from "./commands/plot/command.ts";
import * as report from "./commands/report/command.ts";
import * as run from "./commands/run/command.ts";
import * as schedule from "./commands/schedule/command.ts";
import * as solve from "./commands/solve/command.ts";
import * as tune from "./commands/tune/command.ts";
import * as up from "./commands/up/command.ts";
import * as worker from "./commands/worker/command.ts";

const GROUPS: Record<string, { register(program: Command): void }[]> = {
  "Solving and benchmarking:": [solve, run, tune, report, compare, plot],
  "Instance files:": [files, generate, fetch],
  "Running a server:": [up, api, worker, aggregator, health],
  "Using a server:": [campaigns, schedule],
};

const EXAMPLES = `
Examples:
  bafsa generate --items 100 --density 25 --seed 1 > small.txt
  bafsa solve small.txt --algorithm hybrid
  bafsa run small.txt --runs 30

An instance is one problem. A campaign makes several seeded runs of each algorithm on each instance.
Results go to stdout, progress to stderr. Exit codes: 0 done, 1 failed, 2 bad input.
The manual is in the package's docs folder: start with docs/tutorial.md.`;

/** The `bafsa` command with all its subcommands. Each loads the code that does its work only when it is run. */
export function createProgram(): Command {
  const program = new Command("bafsa")
    .description("Solve the 0-1 quadratic knapsack problem, and benchmark solvers for it.")
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError("(add --help for usage and examples)")
    .addHelpText("after", EXAMPLES);
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const command of commands) command.register(program);
  }
  return program;
}
