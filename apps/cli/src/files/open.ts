import { InputError, type InstanceFile, placeOf, type Reading, readInstanceFile } from "@bafsa/qkp";
import { printable } from "@bafsa/report/figures";
import { readingOf } from "../read-flags.ts";

const CAPACITIES_SHOWN = 20;

/** Reads an instance file, and says what a user should know of how it was read. */
export async function openInstance(path: string, flags: Reading): Promise<InstanceFile> {
  const file = await readInstanceFile(path, readingOf(flags));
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

/** A solution in the file's own terms, where those differ from ours. */
export function inOwnTerms(
  { names, objective }: InstanceFile,
  items: number[],
  value: number,
): { names?: string[]; objective?: number } {
  return {
    names: names && items.map((item) => names[item]),
    objective: objective && objective.sign * value + objective.constant,
  };
}
