import { InputError } from "@bafsa/qkp";
import { parseWith, SchemaError } from "@bafsa/qkp/input/parse";
import { MAX_CELLS, MAX_RUNS } from "../spec/spec.ts";
import { cellCount } from "./cells.ts";
import { MANIFEST_FORMAT, type Manifest, manifestSchema } from "./manifest.ts";

export function checkSize(cells: number, runs: number): void {
  if (cells > MAX_CELLS) {
    throw new SchemaError([
      { path: ["instances"], message: `instances x configurations is ${cells}, over the limit of ${MAX_CELLS}` },
    ]);
  }
  if (cells * runs > MAX_RUNS) {
    throw new SchemaError([
      { path: ["runs"], message: `${runs} runs each make ${cells * runs} in all, over the limit of ${MAX_RUNS}` },
    ]);
  }
}

function checkUnique(list: string, keys: string[], place: string): void {
  const seen = new Set<string>();
  for (const [index, key] of keys.entries()) {
    if (seen.has(key)) throw new SchemaError([{ path: [list, index], message: `${key} is listed twice` }], place);
    seen.add(key);
  }
}

/** Checks a manifest from outside. Its algorithms need not be installed: results stay readable without them. */
export function checkManifest(input: unknown, place = "campaign"): Manifest {
  const format = (input as Partial<Manifest> | null)?.format;
  if (typeof format === "number" && format > MANIFEST_FORMAT) {
    throw new InputError(`${place}: format ${format} needs a newer bafsa; this one reads format ${MANIFEST_FORMAT}`);
  }
  const manifest = parseWith(manifestSchema, input, place);
  checkSize(cellCount(manifest), manifest.runs);
  const misnamed = manifest.instances.findIndex(({ items, itemNames }) => (itemNames?.length ?? items) !== items);
  if (misnamed >= 0)
    throw new SchemaError(
      [{ path: ["instances", misnamed, "itemNames"], message: "expected one name for each item" }],
      place,
    );
  checkUnique(
    "instances",
    manifest.instances.map(({ name, capacity }) => `${JSON.stringify(name)} at capacity ${capacity}`),
    place,
  );
  checkUnique(
    "configurations",
    manifest.configurations.map(({ name }) => JSON.stringify(name)),
    place,
  );
  return manifest;
}
