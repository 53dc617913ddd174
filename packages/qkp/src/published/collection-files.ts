import { posix } from "node:path";
import type { CollectionName } from "./collections.ts";
import copies from "./copies.json" with { type: "json" };
import { type KnownInstance, knownInstances } from "./known-values.ts";

/** A file of a collection, and what shows a download to be that file. */
export interface WantedFile {
  /** In a mirror's folder. */
  path: string;
  /** The published instance, if it has a value, or else the hash that Git gives the pinned copy's bytes. */
  content: Pick<KnownInstance, "hash" | "capacities"> | { gitHash: string };
}

export function filesOf(collection: CollectionName): WantedFile[] {
  const known = knownInstances().filter((entry) => entry.collection === collection);
  if (collection === "soutif") return known.map((content) => ({ path: `${content.name}.txt`, content }));
  return Object.entries(copies[collection]).map(([path, gitHash]) => ({
    path,
    content: known.find(({ name }) => name === posix.basename(path, ".txt")) ?? { gitHash },
  }));
}
