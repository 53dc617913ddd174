import {
  type CampaignSpec,
  type ConfigurationEntry,
  campaignSchema,
  type InstanceEntry,
  readCampaignFile,
} from "@bafsa/campaign";
import { InputError, instanceName, MAX_FILE_BYTES, readTextFile, STANDARD_INPUT } from "@bafsa/qkp";
import { parseDuration } from "@bafsa/qkp/input/duration";
import { parseWith } from "@bafsa/qkp/input/parse";
import type { AlgorithmTable } from "@bafsa/solvers";
import { isDynamicPattern } from "tinyglobby";
import { formatOptionsOf } from "./format.ts";
import { rulesOfFlags } from "./rules.ts";
import type { RunFlags } from "./run.ts";

export interface CampaignFlags extends RunFlags {
  runs?: number;
  name?: string;
}

/** JSON and standard input may hold either an instance or a campaign, and only a campaign lists instances. */
async function isCampaignFile(file: string): Promise<boolean> {
  if (/\.ya?ml(\.gz)?$/i.test(file)) return true;
  if (isDynamicPattern(file) || (file !== STANDARD_INPUT && !/\.json(\.gz)?$/i.test(file))) return false;
  const text = await readTextFile(file, MAX_FILE_BYTES);
  return file === STANDARD_INPUT
    ? /(^|["{])instances"?\s*:/m.test(text)
    : /"(instances|configurations)"\s*:/.test(text);
}

/** The campaign that the arguments describe, before any flag. */
export async function writtenSpec(files: string[], table: AlgorithmTable): Promise<CampaignSpec> {
  const kinds = await Promise.all(files.map(isCampaignFile));
  const campaignFile = files[kinds.indexOf(true)];
  if (campaignFile && files.length > 1) {
    throw new InputError(`${campaignFile} is a campaign file, and must be the only file given: list instances in it`);
  }
  if (campaignFile) return readCampaignFile(campaignFile, table);
  const spec = parseWith(campaignSchema, { instances: files });
  const isOneFile = files.length === 1 && !isDynamicPattern(files[0]);
  return isOneFile ? { ...spec, name: instanceName(files[0]) || spec.name } : spec;
}

function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}

function overrideInstance(entry: InstanceEntry, flags: RunFlags): InstanceEntry {
  const { capacity, target } = flags;
  const replaced = rulesOfFlags(flags);
  const own = typeof entry === "string" ? undefined : entry.rules;
  const rules = own && Object.fromEntries(Object.entries(own).filter(([key]) => !(key in replaced)));
  return {
    ...(typeof entry === "string" ? { file: entry } : entry),
    ...given({ capacity, target, rules, ...formatOptionsOf(flags) }),
  } as InstanceEntry;
}

function overrideConfiguration(entry: ConfigurationEntry, flags: RunFlags): ConfigurationEntry {
  const { algorithm = entry.algorithm, set = {} } = flags;
  return {
    ...entry,
    algorithm,
    parameters: { ...entry.parameters, ...set },
    grid: Object.fromEntries(Object.entries(entry.grid).filter(([name]) => !Object.hasOwn(set, name))),
    // Without a limit of its own, a configuration takes the campaign's, which is the flag's.
    timeLimit: flags.timeLimit === undefined ? entry.timeLimit : undefined,
    maxIterations: flags.maxIterations === undefined ? entry.maxIterations : undefined,
  };
}

/** A flag replaces its key wherever a campaign file has it. */
export function withFlags(spec: CampaignSpec, flags: CampaignFlags): CampaignSpec {
  const { name, seed, runs, maxIterations } = flags;
  const timeLimit = flags.timeLimit === undefined ? undefined : parseDuration(flags.timeLimit, "--time-limit");
  const boundTimeLimit = flags.boundTimeLimit && parseDuration(flags.boundTimeLimit, "--bound-time-limit");
  return parseWith(campaignSchema, {
    ...spec,
    ...given({ name, seed, runs, timeLimit, boundTimeLimit, maxIterations }),
    rules: { ...spec.rules, ...rulesOfFlags(flags) },
    instances: spec.instances.map((entry) => overrideInstance(entry, flags)),
    configurations: spec.configurations.map((entry) => overrideConfiguration(entry, flags)),
  });
}
