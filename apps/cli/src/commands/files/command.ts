import { INSTANCE_FORMATS } from "@bafsa/qkp";
import { type Command, Option } from "commander";
import { addFormatFlags } from "../../flags/format.ts";
import { addRuleFlags } from "../../flags/rules.ts";
import { numberFlag } from "../../flags/values.ts";

/** The commands that work on one instance file without solving it. */
export function register(program: Command): void {
  const command = (name: string, description: string, example: string): Command =>
    addRuleFlags(addFormatFlags(program.command(name).description(description)))
      .argument("<file>", "an instance file, or - for standard input")
      .addHelpText("after", `\nExamples:\n  bafsa ${name} ${example}`);

  command("inspect", "show how an instance file is read, its size and its published value", "small.txt")
    .option("--json", "print JSON")
    .action(async (file, flags) => (await import("./inspect.ts")).inspect(file, flags));
  command("convert", "write an instance in another format", "small.txt --to lp > small.lp")
    .addOption(new Option("--to <format>", "the format to write").choices(INSTANCE_FORMATS).makeOptionMandatory())
    .option("--capacity <capacity>", "the capacity to write (default: the file's)", numberFlag(0))
    .option("--out <file>", "where to write it (default: stdout)")
    .action(async (file, flags) => (await import("./convert.ts")).convert(file, flags));
  command("verify", "recompute anyone's solution", "small.txt answer.json")
    .argument(
      "<solution>",
      'a file with the JSON of `bafsa solve`, item numbers, a 0/1 vector, names, or lines of "variable value"',
    )
    .option("--capacity <capacity>", "the capacity (default: the file's)", numberFlag(0))
    .option("--one-based", "the solution numbers its items from 1")
    .option("--json", "print JSON")
    .action(async (file, solution, flags) => (await import("./verify.ts")).verify(file, solution, flags));
}
