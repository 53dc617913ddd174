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
import { explainFailure, tolerateClosedPipes } from "./output/exit.ts";

const program = new Command("bafsa")
  .description("Solvers and seeded benchmark campaigns for the 0-1 quadratic knapsack problem.")
  .version(packageVersion())
  .exitOverride()
  .showHelpAfterError("(add --help for usage and examples)")
  .addHelpText(
    "after",
    `
Examples:
  bafsa generate --items 100 --density 25 --seed 1 > small.txt
  bafsa solve small.txt
  bafsa run small.txt --runs 30

Results go to stdout, progress to stderr. Exit codes: 0 done, 1 failed, 2 bad input.`,
  );

const GROUPS: Record<string, { register(program: Command): void }[]> = {
  "Solving:": [solve, run, tune, report, compare, plot],
  "Instance files:": [files, generate, fetch],
  "Services:": [up, api, worker, aggregator, health],
  "On a server:": [campaigns, schedule],
};
for (const [heading, commands] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const command of commands) command.register(program);
}

tolerateClosedPipes();
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = explainFailure(error);
}
