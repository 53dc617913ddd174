import { type AlgorithmTable, algorithms } from "@bafsa/solvers";
import { checkManifest, checkSize } from "./check-manifest.ts";
import { expandConfigurations } from "./configurations.ts";
import { packageVersion } from "./installation.ts";
import { MANIFEST_FORMAT, type Manifest, type PlannedInstance } from "./manifest.ts";
import { quoted, SchemaError } from "./parse.ts";
import type { CampaignSpec, InstanceEntry } from "./spec.ts";
import { resolveTarget } from "./target.ts";

export interface ResolvedInstance {
  name: string;
  hash: string;
  items: number;
  capacities: number[];
  source: string | null;
}

/** Finds the content that an entry stands for. The plan applies the entry's own name, capacity and target. */
export interface InstanceSource {
  resolve(entry: InstanceEntry): Promise<ResolvedInstance[]>;
}

function entryError(index: number, message: string): SchemaError {
  return new SchemaError([{ path: ["instances", index], message }]);
}

async function planEntry(spec: CampaignSpec, index: number, source: InstanceSource): Promise<PlannedInstance[]> {
  const entry = spec.instances[index];
  const options = typeof entry === "string" ? { file: entry } : entry;
  const found = await source.resolve(entry);
  if (options.name !== undefined && found.length > 1) {
    throw entryError(index, `the name ${quoted(options.name)} cannot stand for ${found.length} files`);
  }
  return found.flatMap(({ name, hash, items, capacities, source }) => {
    const chosen = options.capacity === undefined ? [...new Set(capacities)] : [options.capacity].flat();
    if (chosen.length === 0) throw entryError(index, `${quoted(name)} states no capacity: give it one`);
    return chosen.map((capacity) => {
      const target = resolveTarget(options.target ?? spec.target, hash, capacity);
      return { name: options.name ?? name, hash, items, capacity, target, upperBound: null, source };
    });
  });
}

/** Different contents under one name each get the start of their hash added to it. */
function keptApart(instances: PlannedInstance[]): PlannedInstance[] {
  const lastHash = new Map(instances.map(({ name, hash }) => [name, hash]));
  const shared = new Set(instances.filter(({ name, hash }) => lastHash.get(name) !== hash).map(({ name }) => name));
  return instances.map((instance) =>
    shared.has(instance.name) ? { ...instance, name: `${instance.name}-${instance.hash.slice(0, 8)}` } : instance,
  );
}

export async function planCampaign(
  spec: CampaignSpec,
  source: InstanceSource,
  table: AlgorithmTable = algorithms,
): Promise<Manifest> {
  const configurations = expandConfigurations(spec, table);
  checkSize(spec.instances.length * configurations.length, spec.runs);
  const planned = new Map<string, PlannedInstance>();
  for (const index of spec.instances.keys()) {
    for (const instance of await planEntry(spec, index, source)) {
      const key = `${instance.hash} ${instance.capacity} ${instance.name}`;
      if (planned.has(key))
        throw entryError(index, `${quoted(instance.name)} at capacity ${instance.capacity} is listed twice`);
      planned.set(key, instance);
    }
    checkSize(planned.size * configurations.length, spec.runs);
  }
  return checkManifest({
    format: MANIFEST_FORMAT,
    name: spec.name,
    seed: spec.seed,
    runs: spec.runs,
    instances: keptApart([...planned.values()]),
    configurations,
    versions: { bafsa: packageVersion(), node: process.versions.node },
    createdAt: new Date().toISOString(),
  });
}
