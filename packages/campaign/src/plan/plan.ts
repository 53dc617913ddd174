import { parseDuration } from "@bafsa/qkp/input/duration";
import { quoted, SchemaError } from "@bafsa/qkp/input/parse";
import { type AlgorithmTable, algorithms, checkKeepsRules } from "@bafsa/solvers";
import { packageVersion } from "../installation.ts";
import { expandConfigurations, findAlgorithm } from "../spec/configurations.ts";
import { joinedRules, type RuleFacts } from "../spec/rules.ts";
import type { CampaignSpec, InstanceEntry, TargetChoice } from "../spec/spec.ts";
import { checkManifest, checkSize } from "./check-manifest.ts";
import { type BoundRequest, DEFAULT_PROOF_SECONDS, type InstanceBound } from "./instance-bound.ts";
import {
  formatOptionsSchema,
  MANIFEST_FORMAT,
  MAX_NAMED_ITEMS,
  type Manifest,
  NAMES_DROPPED,
  type PlannedInstance,
} from "./manifest.ts";
import { resolveTarget } from "./target.ts";

export interface ResolvedInstance extends RuleFacts {
  name: string;
  hash: string;
  items: number;
  capacities: number[];
  source: string | null;
  itemNames?: string[];
  namesDropped?: boolean;
  notes?: string[];
}

/** Finds the content that an entry stands for, with the entry's rules. The plan applies the entry's own name, capacity and target. */
export interface InstanceSource {
  resolve(entry: InstanceEntry): Promise<ResolvedInstance[]>;
  /** Bounds an instance that `resolve` has found, and proves its optimum if asked. */
  boundInstance(hash: string, request: BoundRequest): Promise<InstanceBound>;
}

function entryError(index: number, message: string): SchemaError {
  return new SchemaError([{ path: ["instances", index], message }]);
}

/** An instance before the costly part of its planning. */
interface Draft extends Omit<PlannedInstance, "target" | "upperBound"> {
  choice: TargetChoice;
}

function namesAndNotes(found: ResolvedInstance): Pick<PlannedInstance, "itemNames" | "namesDropped" | "notes"> {
  const { items, itemNames, namesDropped, notes = [] } = found;
  if (namesDropped || (itemNames && items > MAX_NAMED_ITEMS))
    return { namesDropped: true, notes: [...new Set([...notes, NAMES_DROPPED])] };
  return { ...(itemNames && { itemNames }), ...(notes.length > 0 && { notes }) };
}

async function planEntry(spec: CampaignSpec, index: number, source: InstanceSource): Promise<Draft[]> {
  const entry = spec.instances[index];
  const options = typeof entry === "string" ? { file: entry } : entry;
  const addedRules = joinedRules(spec.rules, options.rules);
  const found = await source.resolve(addedRules ? { ...options, rules: addedRules } : entry);
  if (options.name !== undefined && found.length > 1) {
    throw entryError(index, `the name ${quoted(options.name)} cannot stand for ${found.length} files`);
  }
  return found.flatMap((resolved) => {
    const { name, hash, items, capacities, source, rulesInWords, hashWithoutRules, exactItems } = resolved;
    const chosen = options.capacity === undefined ? [...new Set(capacities)] : [options.capacity].flat();
    if (chosen.length === 0) throw entryError(index, `${quoted(name)} states no capacity: give it one`);
    const given = formatOptionsSchema.parse(options);
    const reading = source?.startsWith("generate:") || Object.keys(given).length === 0 ? {} : { reading: given };
    const choice = options.target ?? spec.target;
    return chosen.map((capacity) => ({
      name: options.name ?? name,
      hash,
      items,
      capacity,
      choice,
      source,
      ...reading,
      ...(addedRules && { addedRules }),
      ...(rulesInWords && { rulesInWords, hashWithoutRules }),
      ...(exactItems && { exactItems }),
      ...namesAndNotes(resolved),
    }));
  });
}

async function withBounds(drafts: Draft[], spec: CampaignSpec, source: InstanceSource): Promise<PlannedInstance[]> {
  const instances: PlannedInstance[] = [];
  const boundSeconds = spec.boundTimeLimit === undefined ? undefined : parseDuration(spec.boundTimeLimit);
  for (const { choice, ...draft } of drafts) {
    const { name, hash, capacity, itemNames } = draft;
    const proofSeconds = choice === "proved" ? parseDuration(spec.proofTimeLimit ?? DEFAULT_PROOF_SECONDS) : null;
    const { proved, ...bound } = await source.boundInstance(hash, {
      name,
      capacity,
      proofSeconds,
      boundSeconds,
      itemNames,
    });
    instances.push({ ...draft, ...bound, target: proved ?? resolveTarget(choice, hash, capacity) });
  }
  return instances;
}

/** Different contents under one name each get the start of their hash added to it. */
function keptApart(instances: Draft[]): Draft[] {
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
  const used = new Set(configurations.map(({ algorithm }) => findAlgorithm(algorithm, table)));
  const planned = new Map<string, Draft>();
  for (const index of spec.instances.keys()) {
    for (const instance of await planEntry(spec, index, source)) {
      const key = `${instance.hash} ${instance.capacity} ${instance.name}`;
      if (planned.has(key))
        throw entryError(index, `${quoted(instance.name)} at capacity ${instance.capacity} is listed twice`);
      planned.set(key, instance);
      if (instance.rulesInWords) for (const algorithm of used) checkKeepsRules(algorithm, quoted(instance.name));
    }
    checkSize(planned.size * configurations.length, spec.runs);
  }
  return checkManifest({
    format: MANIFEST_FORMAT,
    name: spec.name,
    seed: spec.seed,
    runs: spec.runs,
    instances: await withBounds(keptApart([...planned.values()]), spec, source),
    configurations,
    versions: { bafsa: packageVersion(), node: process.versions.node },
    createdAt: new Date().toISOString(),
  });
}
