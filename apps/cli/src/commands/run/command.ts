import type { Command } from "commander";
import { addCampaignFlags } from "../../flags/run.ts";
import { addPlacementFlags } from "../../flags/server.ts";
import { addTimeFlags } from "../../flags/time.ts";

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("run or resume a campaign (many seeded runs), and print its table")
    .argument("<files...>", "one campaign file (.yaml, .yml or .json), or instance files and globs");
  addTimeFlags(addCampaignFlags(command), ["out", "threads"]);
  addPlacementFlags(command, "the result folder")
    .addHelpText(
      "after",
      `
A flag overrides the same setting in the campaign file. To resume after Ctrl-C or a crash, repeat the command.

Examples:
  bafsa run examples/quickstart.yaml
  bafsa run "instances/*.txt" --runs 10 --set fill=true --out results/trial
  bafsa run examples/quickstart.yaml --server http://127.0.0.1:3000
  bafsa run examples/quickstart.yaml --at 22:00 --window 22:00-07:00`,
    )
    .action(async (files, flags) => {
      if (flags.at !== undefined) return (await import("../schedule/add.ts")).runLater(files, flags);
      if (flags.window || flags.timeZone) command.error("error: --window and --time-zone need --at");
      return (await import("./run.ts")).run(files, flags);
    });
}
