import { type Command, Option } from "commander";
import { moduleOption, priorityFlag, threadsFlag } from "../../flags/values.ts";

export function register(program: Command): void {
  program
    .command("tune")
    .description("search for an algorithm's best parameters, and test them against its defaults")
    .argument("<file>", 'a tuning file: a campaign file with "tune" in place of "configurations"')
    .addOption(moduleOption())
    .option("--threads <count>", "runs at a time (default: one for each core)", threadsFlag)
    .option("--out <dir>", "the tuning's folder (default: results/NAME-FINGERPRINT)")
    .addOption(new Option("--server <url>", "make the runs through this server's queue").conflicts("threads"))
    .option("--priority <priority>", "on a server, higher is served first (default: 0)", priorityFlag)
    .option("--json", "print the result as one JSON object")
    .addHelpText(
      "after",
      `
After Ctrl-C or a kill, the same command resumes.

A tuning file:
  instances: [train/*.txt]
  maxIterations: 50
  tune:
    algorithm: bafsa
    budget: 2000          # runs
    test: [test/*.txt]    # other instances, to judge the winner
    parameters:
      delta: { min: 0, max: 1 }
      population: { min: 10, max: 200, integer: true, log: true }
      fill: [true, false]

Examples:
  bafsa tune examples/tuning.yaml
  bafsa tune tuning.yaml --module solver.yaml --server http://127.0.0.1:3000`,
    )
    .action(async (file, flags) => (await import("./tune.ts")).tune(file, flags));
}
