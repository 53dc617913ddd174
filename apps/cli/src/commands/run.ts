import { type Command, Option } from "commander";
import { integerFlag, priorityFlag, threadsFlag } from "../flags.ts";
import { addRunFlags } from "../run-flags.ts";

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("run a campaign, or resume it, and print its table")
    .argument("<files...>", "one campaign file (.yaml, .yml or .json), or instance files and globs");
  addRunFlags(command, { seed: "the campaign's seed", capacity: "each that a file lists", target: "known" })
    .option("--runs <count>", "runs of each configuration on each instance (default: 30)", integerFlag(1))
    .option("--name <name>", "the campaign's name (default: its file's)")
    .option("--threads <count>", "runs at a time (default: one for each core)", threadsFlag)
    .option("--out <dir>", "the result folder (default: results/NAME-FINGERPRINT)")
    .addOption(new Option("--server <url>", "run it through this server's queue").conflicts("threads"))
    .option("--priority <priority>", "on a server, higher is served first (default: 0)", priorityFlag)
    .addHelpText(
      "after",
      `
Flags override a campaign file. After Ctrl-C or a kill, the same command resumes.

Examples:
  bafsa run examples/quickstart.yaml
  bafsa run "instances/*.txt" --runs 10 --set fill=true --out results/trial
  bafsa run examples/quickstart.yaml --server http://127.0.0.1:3000`,
    )
    .action(async (files, flags) => (await import("../run/run.ts")).run(files, flags));
}
