import { type FormatOptions, READING_FLAGS, READING_KEYS } from "@bafsa/qkp/formats/options";
import { type Command, Option } from "commander";
import { integerFlag } from "./values.ts";

function optionOf(key: keyof FormatOptions): Option {
  const { flag, value, choices, list, meaning } = READING_FLAGS[key];
  const option = new Option(value ? `${flag} <${value}>` : flag, meaning);
  if (key === "indexBase") return option.argParser(integerFlag(0, 1));
  if (list) return option.argParser((text, earlier?: string) => (earlier === undefined ? text : `${earlier},${text}`));
  return choices ? option.choices(choices) : option;
}

/** The flags that settle what an instance file leaves open. */
export function addFormatFlags(command: Command): Command {
  for (const key of READING_KEYS) command.addOption(optionOf(key).helpGroup("How to read the file:"));
  return command;
}

export function formatOptionsOf(flags: FormatOptions): FormatOptions {
  return Object.fromEntries(READING_KEYS.map((key) => [key, flags[key]]));
}
