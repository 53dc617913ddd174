// A clone is planned like any other campaign, from the campaign file that `editableCampaign` recovers.
import { isDeepStrictEqual } from "node:util";
import { InputError } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import { type Algorithm, type AlgorithmTable, algorithms, type Program, parameterValueSchema } from "@bafsa/solvers";
import * as z from "zod";
import { isBuiltIn } from "../spec/configurations.ts";
import { commonLimits, regroup, settingInName } from "../spec/regroup.ts";
import type { WrittenRules } from "../spec/rules.ts";
import type { CampaignSpec, InstanceEntry, TargetChoice } from "../spec/spec.ts";
import { plannedBound } from "./instance-bound.ts";
import { type Configuration, MAX_NAMED_ITEMS, type Manifest, type PlannedInstance } from "./manifest.ts";
import { type InstanceSource, planCampaign, type ResolvedInstance } from "./plan.ts";
import { targetChoiceOf } from "./target.ts";

const TYPES: Record<string, typeof parameterValueSchema | z.ZodType<number | boolean | string>> = {
  number: z.number(),
  boolean: z.boolean(),
  string: z.string(),
};

/** Enough of a user's algorithm to plan with, from the configurations that use it. Its code stays with the workers. */
function standIn(uses: Configuration[], keepsRules: boolean): Algorithm | Program {
  const { algorithm: name, version, program, timeLimit } = uses[0];
  const keys = [...new Set(uses.flatMap(({ parameters }) => Object.keys(parameters)))];
  const fields = keys.map((key) => {
    const types = new Set(uses.map(({ parameters }) => typeof parameters[key]));
    if (types.size > 1) return [key, parameterValueSchema.optional()];
    // A name spells out what the user set, so a value that it omits is the likeliest default.
    const usual = (uses.find((use) => settingInName(use.name, key) === null) ?? uses[0]).parameters[key];
    return [key, TYPES[typeof usual].default(usual)];
  });
  const common = {
    name,
    version,
    description: "An algorithm of your own. The server checks only the types of its parameters",
    parameters: z.strictObject(Object.fromEntries(fields)) as Algorithm["parameters"],
    keepsRules,
    defaultIterations: () => null,
  };
  const refuse = (): never => {
    throw new InputError(`${quoted(name)} runs only where its module is loaded`);
  };
  if (!program || timeLimit === null) return { ...common, search: refuse };
  return { ...common, ...program, defaultTimeLimit: timeLimit, warnings: [], run: refuse };
}

/** The algorithms that a clone may use: the built-in ones, and the original's own. */
export function cloneAlgorithms({ instances, configurations }: Manifest): AlgorithmTable {
  const keptRules = instances.some(({ rulesInWords }) => rulesInWords);
  const table = new Map<string, Algorithm | Program>(algorithms);
  for (const { algorithm } of configurations) {
    if (!table.has(algorithm))
      table.set(
        algorithm,
        standIn(
          configurations.filter((use) => use.algorithm === algorithm),
          keptRules,
        ),
      );
  }
  return table;
}

function commonestTarget(instances: PlannedInstance[]): TargetChoice {
  const counts = new Map<TargetChoice, number>();
  for (const { target } of instances) counts.set(targetChoiceOf(target), (counts.get(targetChoiceOf(target)) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** The extra time that every bound has had, so that asking for it again computes none anew. A proved optimum needs none. */
function commonBoundSeconds(instances: PlannedInstance[]): number {
  const times = instances.flatMap(({ target, boundSeconds = 0 }) => (target?.proof ? [] : [boundSeconds]));
  return times.reduce((least, seconds) => Math.min(least, seconds), times[0] ?? 0);
}

/** Neighbours that differ only in capacity share an entry. */
function instanceEntries(instances: PlannedInstance[], campaignTarget: TargetChoice): InstanceEntry[] {
  const groups: { entry: Pick<PlannedInstance, "hash" | "name">; capacity: number[] }[] = [];
  for (const { hash, name, source, reading, capacity, target, addedRules, exactItems, itemNames, notes } of instances) {
    const choice = targetChoiceOf(target);
    const kept = {
      ...(addedRules && { rules: addedRules }),
      ...(exactItems && { exactItems }),
      ...(itemNames && { itemNames }),
      ...(notes && { notes }),
    };
    const entry = { hash, name, source, ...reading, ...kept, ...(choice !== campaignTarget && { target: choice }) };
    const last = groups.at(-1);
    if (last && isDeepStrictEqual(last.entry, entry)) last.capacity.push(capacity);
    else groups.push({ entry, capacity: [capacity] });
  }
  return groups.map(({ entry, capacity }) => ({ ...entry, capacity }));
}

function algorithmNotes({ algorithm, version, parameters }: Configuration): string[] {
  const installed = algorithms.get(algorithm);
  if (!installed) {
    return [
      `${quoted(algorithm)} is not built in. Its runs wait for a worker started with --module and the same version of it (${version}).`,
    ];
  }
  if (installed.version !== version) {
    return [
      `The original ran version ${version} of ${algorithm}. The clone runs version ${installed.version}, so its results may differ.`,
    ];
  }
  return installed.parameters.safeParse(parameters).success
    ? []
    : [`The original has parameters of ${algorithm} that this release refuses. Change them before you start.`];
}

/** A campaign file that plans the manifest again with `planClone`, and what may keep the records from being the same. */
export function editableCampaign(manifest: Manifest): { campaign: CampaignSpec; notes: string[] } {
  const { name, seed, runs, instances, configurations } = manifest;
  const target = commonestTarget(instances);
  const limits = commonLimits(configurations);
  const boundSeconds = commonBoundSeconds(instances);
  const entries = regroup(configurations, limits, cloneAlgorithms(manifest));
  const notes = [...new Set(configurations.flatMap(algorithmNotes))];
  if (configurations.some(({ timeLimit }) => timeLimit !== null))
    notes.push("A run that a time limit ends depends on the machine and its load, so its result may differ.");
  if (!configurations.every(({ algorithm }) => isBuiltIn(algorithm)))
    notes.push("The defaults shown for your own algorithms are values from the original, not from their modules.");
  if (instances.some(({ rulesInWords }) => rulesInWords))
    notes.push("The original's rules are part of its stored instances. To loosen one, add the instance's file again.");
  return {
    campaign: {
      name,
      seed,
      runs,
      target,
      ...limits,
      ...(boundSeconds > 0 && { boundTimeLimit: boundSeconds }),
      instances: instanceEntries(instances, target),
      configurations: entries,
    },
    notes,
  };
}

function listedItems({ include = [], exclude = [], conflicts = [] }: WrittenRules = {}): unknown[][] {
  return [include, exclude, conflicts];
}

/** Where the original has dropped the items' names, a name such as "7" would be taken for an item's number. */
async function resolveCloned(
  entry: InstanceEntry,
  source: InstanceSource,
  unnamed: PlannedInstance[],
): Promise<ResolvedInstance[]> {
  if (typeof entry === "string" || !("hash" in entry) || entry.itemNames) return source.resolve(entry);
  const originals = unnamed.filter(({ hash }) => hash === entry.hash);
  if (originals.length === 0) return source.resolve(entry);
  // The rules that the original added are in its stored content already.
  const harmless = [{}, ...originals.map(({ addedRules }) => addedRules)];
  if (!harmless.some((rules) => isDeepStrictEqual(listedItems(rules), listedItems(entry.rules)))) {
    throw new InputError(
      `${quoted(entry.name)} has more than ${MAX_NAMED_ITEMS} items, so its campaign has not kept their names: ` +
        "to give it rules on single items, add its file again",
    );
  }
  const { minItems, maxItems } = entry.rules ?? {};
  const [found] = await source.resolve({ ...entry, rules: { minItems, maxItems } });
  const rulesInWords = found.hash === entry.hash ? originals[0].rulesInWords : found.rulesInWords;
  return [{ ...found, rulesInWords, namesDropped: true }];
}

/** Plans with the original's algorithms, and keeps its bounds, proofs and published targets wherever they still apply. */
export async function planClone(spec: CampaignSpec, source: InstanceSource, original: Manifest): Promise<Manifest> {
  const key = (hash: string, capacity: number, kind: unknown): string => `${hash} ${capacity} ${kind}`;
  const byProof = new Map(
    original.instances.map((each) => [key(each.hash, each.capacity, !!each.target?.proof), each]),
  );
  const choiceKey = ({ hash, capacity, target }: PlannedInstance): string =>
    key(hash, capacity, targetChoiceOf(target));
  const byChoice = new Map(original.instances.map((each) => [choiceKey(each), each]));
  const unnamed = original.instances.filter(({ namesDropped }) => namesDropped);
  const remembering: InstanceSource = {
    resolve: (entry) => resolveCloned(entry, source, unnamed),
    async boundInstance(hash, request) {
      const stored = byProof.get(key(hash, request.capacity, request.proofSeconds !== null));
      const wantsMoreTime = request.proofSeconds === null && (request.boundSeconds ?? 0) > (stored?.boundSeconds ?? 0);
      if (!stored || wantsMoreTime) return source.boundInstance(hash, request);
      return { ...plannedBound(stored), proved: stored.target?.proof ? stored.target : null };
    },
  };
  const planned = await planCampaign(spec, remembering, cloneAlgorithms(original));
  const instances = planned.instances.map((each) => ({
    ...each,
    target: (byChoice.get(choiceKey(each)) ?? each).target,
  }));
  return { ...planned, instances };
}
