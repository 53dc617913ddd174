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

export function cellAt({ instances, configurations }: Manifest, cell: number): Cell {
  return {
    instance: instances[Math.floor(cell / configurations.length)],
    configuration: configurations[cell % configurations.length],
  };
}
