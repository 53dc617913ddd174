import { InputError, messageOf } from "../errors.ts";
import type { Instance } from "../instance/instance.ts";
import { decimalOf } from "./text/decimal.ts";
import { quotedText } from "./text/scanner.ts";
import type { Problem } from "./text-format.ts";

export interface StatedSolution {
  items: number[];
  /** What the file says of itself, if it is bafsa's JSON. */
  value?: number;
  capacity?: number;
}

/** A solver's 0 and 1 may be off by its tolerance. */
const INTEGRALITY = 1e-4;
const NUMBERED = /^x\d+$/;

function fromJson(text: string): StatedSolution {
  try {
    const parsed = JSON.parse(text);
    const { items, value, capacity, noSolution } = parsed;
    if (noSolution) throw new Error("it is the result of a run that has no solution");
    if (!Array.isArray(items) || [value, capacity].some((field) => field !== undefined && typeof field !== "number")) {
      throw new Error('expected "items" as a list, and any "value" and "capacity" as numbers');
    }
    return { items, value, capacity };
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

function fromNumbers(words: string[], n: number, base: number): number[] {
  const bits = words.length === 1 && words[0].length === n && n > 1 ? [...words[0]] : words;
  // With two items or fewer, a vector could be taken for a list of items; a repeat cannot.
  const isVector =
    bits.length === n &&
    bits.every((bit) => /^[01](\.0*)?$/.test(bit)) &&
    (n > 2 || new Set(bits).size < n || bits !== words);
  return isVector
    ? [...bits.keys()].filter((item) => Number(bits[item]) === 1)
    : words.map((word) => Number(word) - base);
}

/** The names on a line such as "Cafe, Car park". Null if it is no such list, or if a comma in it may belong to a name. */
function listedNames(line: string, byName: Map<string, number>): string[] | null {
  if (!line.includes(",") || byName.has(line)) return null;
  const parts = line.split(/\s*,\s*/).filter(Boolean);
  if (!parts.some((part) => byName.has(part))) return null;
  return [...byName.keys()].some((name) => name.includes(",") && line.includes(name)) ? null : parts;
}

/** Takes bafsa's JSON, item numbers, a vector of 0 and 1, names, or a solver's lines of "variable value". */
export function parseSolution(text: string, { instance, names = [] }: Problem, base = 0): StatedSolution {
  if (text.trimStart().startsWith("{")) return fromJson(text);
  const byName = new Map(names.map((name, item) => [name, item]));
  // The LP files that bafsa writes call item i "xi". If the file's own "x1" is another item, the two namings would mix.
  const namesClash = names.some((name, item) => NUMBERED.test(name) && name !== `x${item}`);
  const itemOf = (name: string): number | undefined =>
    byName.get(name) ?? (!namesClash && NUMBERED.test(name) ? Number(name.slice(1)) : undefined);
  const lines = text.split("\n").map((line) => line.trim().normalize());
  const isRemark = (line: string): boolean =>
    !byName.has(line) && /^(#|$|objective value:|solution status:)/i.test(line);
  const content = lines.filter((line) => !isRemark(line));
  const words = content
    .join(" ")
    .split(/[\s,;[\]]+/)
    .filter(Boolean);
  if (words.every((word) => /^-?\d+(\.0*)?$/.test(word)) && !content.every((line) => byName.has(line))) {
    return { items: fromNumbers(words, instance.n, base) };
  }
  const items = lines.flatMap((line, index) => {
    if (isRemark(line)) return [];
    const named = (name: string): number => {
      const item = itemOf(name);
      if (item === undefined) throw new InputError(`line ${index + 1}: no item is named ${quotedText(name)}`);
      return item;
    };
    const listed = listedNames(line, byName);
    if (listed) return listed.map(named);
    const [name, level = "1"] = byName.has(line) ? [line] : line.split(/\s+/);
    const item = named(name);
    if (Math.abs(Number(level)) < INTEGRALITY) return [];
    if (Math.abs(Number(level) - 1) < INTEGRALITY) return [item];
    throw new InputError(`line ${index + 1}: ${quotedText(name)} is ${quotedText(level)}, not 0 or 1`);
  });
  return { items };
}

/** How a program writes a solution: item numbers from 0 or from 1, a 0 or 1 for each item, or lines of "x3 1". */
export const ITEM_NOTATIONS = ["from-0", "from-1", "vector", "variables"] as const;

function fromVector(words: string[], n: number): number[] {
  const bits = words.length === 1 && n > 1 && /^[01]+$/.test(words[0]) ? [...words[0]] : words;
  if (bits.length !== n) throw new InputError(`its vector has ${bits.length} entries, and there are ${n} items`);
  return [...bits.keys()].filter((item) => {
    const level = /^(true|false)$/i.test(bits[item]) ? Number(/^t/i.test(bits[item])) : decimalOf(bits[item]);
    if (level !== null && Math.min(Math.abs(level), Math.abs(level - 1)) < INTEGRALITY) return level > 0.5;
    throw new InputError(`its vector holds ${quotedText(bits[item])}, not 0 or 1`);
  });
}

/** The items, numbered from 0, of a solution whose notation is known. Unlike `parseSolution`, it guesses nothing. */
export function parseItems(text: string, instance: Instance, notation: (typeof ITEM_NOTATIONS)[number]): number[] {
  if (notation === "variables") return parseSolution(text, { instance, capacities: [] }).items;
  const words = text.split(/[\s,;[\](){}]+/).filter(Boolean);
  if (notation === "vector") return fromVector(words, instance.n);
  const first = notation === "from-1" ? 1 : 0;
  return words.map((word) => {
    const number = decimalOf(word);
    if (number !== null && Number.isInteger(number) && number >= first && number < instance.n + first)
      return number - first;
    throw new InputError(`${quotedText(word)} is no item number from ${first} to ${instance.n - 1 + first}`);
  });
}
