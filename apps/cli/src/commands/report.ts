import { type Command, Option } from "commander";

export const FORMATS = ["table", "csv", "json", "html"] as const;

export function register(program: Command): void {
  program
    .command("report")
    .description("print the statistics of a result folder, finished or not")
    .argument("<dir>", "a folder written by `bafsa run`")
    .addOption(new Option("--format <format>", "what to print").choices(FORMATS).default("table"))
    .addHelpText(
      "after",
      `
Examples:
  bafsa report results/trial
  bafsa report results/trial --format csv > trial.csv`,
    )
    .action(async (dir, { format }) => (await import("../report.ts")).printReport(dir, format));
}
