import { type Command, Option } from "commander";
import { numberFlag } from "../../flags/values.ts";

export function register(program: Command): void {
  program
    .command("compare")
    .description("test which configurations are better, within a result folder or between several")
    .argument("<dirs...>", "result folders")
    .addOption(
      new Option("--metric <metric>", "what to compare: the final value, or the effort to reach the target")
        .choices(["value", "seconds", "evaluations"])
        .default("value"),
    )
    .option("--baseline <name>", "test every other configuration against this one")
    .option("--alpha <level>", "the significance level", numberFlag(1e-12, 0.5), 0.05)
    .addOption(
      new Option("--format <format>", "the output format; without this flag, the extension of --out decides")
        .choices(["table", "markdown", "json", "latex"])
        .default("table"),
    )
    .option("--out <file>", "write to this file, and print its path (default: standard output)")
    .addHelpText(
      "after",
      "\nExamples:\n  bafsa compare results/trial\n  bafsa compare results/trial --baseline bafsa\n  bafsa compare results/trial --format latex --out comparison.tex\n  bafsa compare results/before results/after --metric seconds",
    )
    .action(async (dirs, flags, command) => {
      const format = command.getOptionValueSource("format") === "default" ? undefined : flags.format;
      await (await import("./compare.ts")).printComparison(dirs, { ...flags, format });
    });
}
