import { InputError } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import { cellAt, runSeed } from "../plan/cells.ts";
import type { Manifest } from "../plan/manifest.ts";
import type { RunRecord, RunResult } from "./record.ts";

export function toRecord(manifest: Manifest, cell: number, result: RunResult): RunRecord {
  const { instance, configuration } = cellAt(manifest, cell);
  const seed = runSeed(manifest, cell, result.run);
  const { name, capacity, itemNames } = instance;
  const names = itemNames && { names: result.items.map((item) => itemNames[item]) };
  return { instance: name, capacity, configuration: configuration.name, seed, ...result, ...names };
}

export function toResult({ instance, capacity, configuration, seed, names, ...result }: RunRecord): RunResult {
  return result;
}

/** Finds a record's cell, and throws an InputError for a record that is not one of this campaign's runs. */
export function cellLocator(
  manifest: Manifest,
): (record: Pick<RunRecord, "instance" | "capacity" | "configuration" | "run" | "seed">) => number {
  const rows = new Map(manifest.instances.map(({ name, capacity }, index) => [`${capacity} ${name}`, index]));
  const columns = new Map(manifest.configurations.map(({ name }, index) => [name, index]));
  return ({ instance, capacity, configuration, run, seed }) => {
    const row = rows.get(`${capacity} ${instance}`);
    const column = columns.get(configuration);
    if (row === undefined)
      throw new InputError(`the campaign has no instance ${quoted(instance)} at capacity ${capacity}`);
    if (column === undefined) throw new InputError(`the campaign has no configuration ${quoted(configuration)}`);
    if (run > manifest.runs) throw new InputError(`run ${run} is past the campaign's ${manifest.runs} runs`);
    const cell = row * columns.size + column;
    if (seed !== runSeed(manifest, cell, run))
      throw new InputError(`seed ${seed} is not this campaign's for run ${run}`);
    return cell;
  };
}
