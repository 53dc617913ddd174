import { seedOf } from "@bafsa/qkp";
import type { Configuration, Manifest, PlannedInstance } from "./manifest.ts";

/** One row of a campaign's table. Cells are numbered from 0, instance by instance. */
export interface Cell {
  instance: PlannedInstance;
  configuration: Configuration;
}

export function cellCount(manifest: Manifest): number {
  return manifest.instances.length * manifest.configurations.length;
}

export function runCount(manifest: Manifest): number {
  return cellCount(manifest) * manifest.runs;
}

/** The configurations that have runs to make on some instance. */
export function unfinishedConfigurations(manifest: Manifest, lacksRuns: (cell: number) => boolean): Configuration[] {
  const { instances, configurations } = manifest;
  // Cells are run in order, so the search from the end is short.
  return configurations.filter(
    (_, column) => instances.findLastIndex((_, row) => lacksRuns(row * configurations.length + column)) >= 0,
  );
}

export function cellAt({ instances, configurations }: Manifest, cell: number): Cell {
  return {
    instance: instances[Math.floor(cell / configurations.length)],
    configuration: configurations[cell % configurations.length],
  };
}

// Seeds are asked for cell by cell, so remembering one digest saves nearly all the hashing.
let last = { text: "", base: 0 };

/** The first 48 bits of sha256("SEED:HASH:CAPACITY") plus the run's number, so no two runs of a cell share a seed. */
export function runSeed(manifest: Manifest, cell: number, run: number): number {
  const { hash, capacity } = cellAt(manifest, cell).instance;
  const text = `${manifest.seed}:${hash}:${capacity}`;
  if (text !== last.text) last = { text, base: seedOf(text) };
  return (last.base + run) % 2 ** 48;
}
