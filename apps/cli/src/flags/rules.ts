import type { StatedRules } from "@bafsa/qkp";
import { type Command, Option } from "commander";
import { integerFlag, repeated } from "./values.ts";

export interface RuleFlags {
  minItems?: number;
  maxItems?: number;
  include?: string[];
  exclude?: string[];
  conflict?: string[];
}

export function addRuleFlags(command: Command): Command {
  const options = [
    new Option("--min-items <count>", "choose at least this many items").argParser(integerFlag(0)),
    new Option("--max-items <count>", "choose at most this many items").argParser(integerFlag(0)),
    new Option(
      "--include <items>",
      "items that must be chosen, separated by commas: their names if the file has any, and otherwise their numbers from 0",
    ).argParser(repeated),
    new Option("--exclude <items>", "items that must not be chosen").argParser(repeated),
    new Option("--conflict <a,b>", "two items that must not both be chosen; may be repeated").argParser(repeated),
  ];
  for (const option of options) command.addOption(option.helpGroup("Rules, which add to those in the file:"));
  return command;
}

/** With a key only for each flag that was given. */
export function rulesOfFlags({ minItems, maxItems, include, exclude, conflict }: RuleFlags): StatedRules {
  const rules = { minItems, maxItems, include, exclude, conflicts: conflict?.map((pair) => [pair]) };
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== undefined));
}
