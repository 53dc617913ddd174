import { decimalOf, type FormatOptions } from "@bafsa/qkp";
import { type Command, InvalidArgumentError } from "commander";
import { addFormatFlags } from "./format.ts";
import { addRuleFlags, type RuleFlags } from "./rules.ts";
import { integerFlag, moduleOption, numberFlag } from "./values.ts";

type Settings = Record<string, number | boolean | string>;

/** The flags that `solve` and `run` share. One that was not given is undefined, so that a campaign file can decide. */
export interface RunFlags extends FormatOptions, RuleFlags {
  algorithm?: string;
  set?: Settings;
  seed?: number;
  capacity?: number;
  timeLimit?: string;
  boundTimeLimit?: string;
  maxIterations?: number;
  target?: number | "known" | "proved" | "none";
  module?: string[];
}

function settingFlag(text: string, earlier: Settings = {}): Settings {
  const [, name, value] = /^([A-Za-z][\w-]*)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Expected NAME=VALUE, such as population=50.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`);
  return { ...earlier, [name]: /^(true|false)$/.test(value) ? value === "true" : (decimalOf(value) ?? value) };
}

function targetFlag(text: string): RunFlags["target"] {
  const target = text === "known" || text === "proved" || text === "none" ? text : decimalOf(text);
  if (target === null) throw new InvalidArgumentError("Expected a number, known, proved or none.");
  return target;
}

/** Repeating one is a natural first try at a comparison, and the last silently winning would pass for it. */
function warnOfRepeats(command: Command): void {
  for (const name of [
    "algorithm",
    "capacity",
    "seed",
    "time-limit",
    "max-iterations",
    "target",
    "min-items",
    "max-items",
  ]) {
    let count = 0;
    command.on(`option:${name}`, () => {
      if (++count === 2)
        console.error(`warning: only the last --${name} counts; a campaign file can hold several settings`);
    });
  }
}

export function addRunFlags(command: Command, help: { seed: string; capacity: string; target: string }): Command {
  warnOfRepeats(command);
  return addRuleFlags(addFormatFlags(command))
    .option(
      "--algorithm <name>",
      "hybrid (the strongest search), exact (proves the optimum), greedy, bafsa (the paper's fish swarm) or one from --module (default: bafsa)",
    )
    .addOption(moduleOption())
    .option("--set <name=value>", "set one of the algorithm's parameters; may be repeated", settingFlag)
    .option("--seed <seed>", `${help.seed} (default: 1)`, integerFlag(0))
    .option("--capacity <capacity>", `the knapsack's capacity (default: ${help.capacity})`, numberFlag(0))
    .option(
      "--time-limit <time>",
      "stop a run after this long, such as 200ms, 1.5s or 2m; the default iteration limit then does not apply",
    )
    .option(
      "--max-iterations <count>",
      "stop a run after this many iterations (default: the algorithm's own limit)",
      integerFlag(1),
    )
    .option(
      "--bound-time-limit <time>",
      "spend up to this much extra time on lowering the upper bound, apart from the search (default: none)",
    )
    .option(
      "--target <value>",
      `stop at this value: a number, known (the published value), proved (the optimum, proved first) or none (default: ${help.target})`,
      targetFlag,
    );
}

/** The run flags, and those that only a campaign has. */
export function addCampaignFlags(command: Command): Command {
  return addRunFlags(command, { seed: "the campaign's seed", capacity: "each that a file lists", target: "known" })
    .option("--runs <count>", "runs of each configuration on each instance (default: 30)", integerFlag(1))
    .option("--name <name>", "the campaign's name (default: its file's)");
}
