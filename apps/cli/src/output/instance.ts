import {
  type FormatOptions,
  InputError,
  type InstanceFile,
  overruledCounts,
  placed,
  placeOf,
  readInstanceFile,
  withStatedRules,
} from "@bafsa/qkp";
import { printable } from "@bafsa/report/formats/display";
import { formatOptionsOf } from "../flags/format.ts";
import { type RuleFlags, rulesOfFlags } from "../flags/rules.ts";

const CAPACITIES_SHOWN = 20;

/** Reads an instance file, adds the flags' rules, and says what a user should know of how it was read. */
export async function openInstance(path: string, flags: FormatOptions & RuleFlags): Promise<InstanceFile> {
  const read = await readInstanceFile(path, formatOptionsOf(flags));
  const rules = rulesOfFlags(flags);
  const instance = placed(placeOf(path), () => withStatedRules(read.instance, rules, read.names));
  const file = { ...read, instance, notes: [...read.notes, ...overruledCounts(read.instance, rules)] };
  for (const note of file.notes) console.error(printable(`warning: ${placeOf(path)}: ${note}`));
  return file;
}

export function onlyCapacity(path: string, capacities: number[]): number {
  if (capacities.length === 1) return capacities[0];
  if (capacities.length === 0) throw new InputError(`${placeOf(path)} states no capacity: give one with --capacity`);
  const listed =
    capacities.slice(0, CAPACITIES_SHOWN).join(", ") + (capacities.length > CAPACITIES_SHOWN ? ", ..." : "");
  throw new InputError(
    `${placeOf(path)} lists ${capacities.length} capacities (${listed}): choose one, as in --capacity ${capacities[0]}`,
  );
}
