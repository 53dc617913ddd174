import { type Command, InvalidArgumentError, Option } from "commander";

export interface TimeFlags {
  at?: string;
  timeZone?: string;
  window?: { from: string; to: string };
}

function windowFlag(text: string): TimeFlags["window"] {
  const [, from, to] = /^(\d+:\d+)-(\d+:\d+)$/.exec(text) ?? [];
  if (!from) throw new InvalidArgumentError("Expected FROM-TO, such as 22:00-07:00.");
  return { from, to };
}

export function addTimeFlags(command: Command, notWithAt: string[]): Command {
  return command
    .addOption(
      new Option(
        "--at <time>",
        "have the server start the campaign once, at a time such as 22:00 or 2030-01-31T22:00",
      ).conflicts(notWithAt),
    )
    .option("--time-zone <zone>", "the time zone of the times given, such as Europe/Lisbon (default: this machine's)")
    .option("--window <from-to>", "run only in these hours each day, such as 22:00-07:00", windowFlag);
}
