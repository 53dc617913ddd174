import { createHash } from "node:crypto";
import { cellAt } from "./cells.ts";
import type { Manifest } from "./manifest.ts";

// Seeds are asked for cell by cell, so remembering one digest saves nearly all the hashing.
let last = { text: "", base: 0 };

/** The first 48 bits of sha256("SEED:HASH:CAPACITY") plus the run's number, so no two runs of a cell share a seed. */
export function runSeed(manifest: Manifest, cell: number, run: number): number {
  const { hash, capacity } = cellAt(manifest, cell).instance;
  const text = `${manifest.seed}:${hash}:${capacity}`;
  if (text !== last.text) last = { text, base: createHash("sha256").update(text).digest().readUIntBE(0, 6) };
  return (last.base + run) % 2 ** 48;
}
