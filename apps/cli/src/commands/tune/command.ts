import type { Command } from "commander";
import { addPlacementFlags } from "../../flags/server.ts";
import { moduleOption } from "../../flags/values.ts";

export function register(program: Command): void {
  const command = program
    .command("tune")
    .description("search for an algorithm's best parameters, and test them against its defaults")
    .argument("<file>", 'a tuning file: a campaign file with "tune" in place of "configurations"')
    .addOption(moduleOption());
  addPlacementFlags(command, "the tuning's folder")
    .option("--json", "print the result as one JSON object")
    .addHelpText(
      "after",
      `
To resume after Ctrl-C or a crash, repeat the command.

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
