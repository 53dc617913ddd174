import { resolve } from "node:path";
import { decimalOf } from "@bafsa/qkp";
import { InvalidArgumentError, Option } from "commander";

/** A commander parser for a whole number within bounds. */
export function integerFlag(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = decimalOf(text);
    if (value !== null && Number.isSafeInteger(value) && value >= min && value <= max) return value;
    const namesMax = max < Number.MAX_SAFE_INTEGER || (value ?? 0) > max;
    throw new InvalidArgumentError(
      `Expected a whole number ${namesMax ? `from ${min} to ${max}` : `of ${min} or more`}.`,
    );
  };
}

/** A commander parser for a number within bounds. */
export function numberFlag(min: number, max: number = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    const value = decimalOf(text);
    if (value !== null && value >= min && value <= max) return value;
    const range = Number.isFinite(max) ? `from ${min} to ${max}` : `of ${min} or more`;
    throw new InvalidArgumentError(`Expected a number ${range}.`);
  };
}

/** A commander parser for a flag that may be given several times. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const threadsFlag = integerFlag(1, 1024);
export const priorityFlag = integerFlag(-1000, 1000);

export function threadsOption(): Option {
  return new Option("--threads <count>", "how many runs to make at once (default: one for each core)").argParser(
    threadsFlag,
  );
}

export function moduleOption(): Option {
  return new Option(
    "--module <file>",
    "load an algorithm of your own: a JavaScript module, or a program's YAML file; may be repeated",
  ).argParser((file: string, earlier?: string[]) => repeated(resolve(file), earlier));
}

export function hangOption(): Option {
  return new Option(
    "--hang-seconds <seconds>",
    "fail a run that has not responded for this long (default: 60)",
  ).argParser(numberFlag(0.1, 86_400));
}
