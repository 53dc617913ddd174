import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { InputError, instanceName } from "@bafsa/qkp";
import { parseWith, quoted, SchemaError } from "@bafsa/qkp/input/parse";
import { readYamlFile } from "@bafsa/qkp/input/yaml-file";
import type { AlgorithmTable } from "@bafsa/solvers";
import { campaignFingerprint } from "../plan/identity.ts";
import type { Manifest } from "../plan/manifest.ts";
import { type InstanceSource, planCampaign } from "../plan/plan.ts";
import { anchored } from "../spec/campaign-file.ts";
import { relocated } from "../spec/configurations.ts";
import type { InstanceEntry } from "../spec/spec.ts";
import { Space } from "./space.ts";
import { type TuneSettings, type TuningSpec, tuningSchema } from "./spec.ts";

/** A tuning with nothing left to resolve. Its steps are cut from these campaigns, which run the defaults alone. */
export interface TuningPlan {
  settings: Omit<TuneSettings, "test">;
  training: Manifest;
  test: Manifest | null;
}

/** Reads YAML or JSON. The paths in the result are absolute, and the name defaults to the file's. */
export function readTuningFile(path: string, table: AlgorithmTable): Promise<TuningSpec> {
  return readYamlFile(path, 'a tuning, with "instances" and "tune"', (content) => {
    if (!("tune" in content))
      throw new InputError(`${path} has no "tune" section: add one, or give the file to "bafsa run"`);
    for (const [key, message] of [
      ["configurations", 'a tuning has "tune" in place of configurations: remove them'],
      ["test", 'the test instances belong under "tune": indent them'],
    ])
      if (key in content) throw new SchemaError([{ path: [key], message }]);
    const spec = parseWith(tuningSchema, { name: instanceName(path), ...content });
    // The plan does this again, but only here can a bad parameter be given its line.
    new Space(spec.tune, table);
    const anchor = (entries: InstanceEntry[]): InstanceEntry[] =>
      entries.map((entry) => anchored(entry, dirname(path)));
    const { instances, tune } = spec;
    return { ...spec, instances: anchor(instances), tune: { ...tune, test: tune.test && anchor(tune.test) } };
  });
}

function checkPlan({ settings: { metric }, training, test }: TuningPlan): void {
  const trained = new Map(training.instances.map(({ hash, name }) => [hash, name]));
  const seen = test?.instances.find(({ hash }) => trained.has(hash));
  if (seen) {
    const message = `${quoted(seen.name)} has the content of ${quoted(trained.get(seen.hash))}, which is tuned on: keep each instance in one list only`;
    throw new SchemaError([{ path: ["tune", "test"], message }]);
  }
  const aimless = [...training.instances, ...(test?.instances ?? [])].find(({ target }) => !target);
  if (metric !== "value" && aimless) {
    const message = `${metric} to a target needs one on every instance, and ${quoted(aimless.name)} has none: set "target: proved" or a number, or use "metric: value"`;
    throw new SchemaError([{ path: ["tune", "metric"], message }]);
  }
}

/** The search has no use for upper bounds, which can take longer than its runs. It does use proved optima, as targets. */
function withoutBounds(source: InstanceSource): InstanceSource {
  return {
    resolve: (entry) => source.resolve(entry),
    boundInstance: async (hash, request) =>
      request.proofSeconds === null ? { upperBound: null, proved: null } : source.boundInstance(hash, request),
  };
}

export async function planTuning(
  { tune: { test, ...settings }, ...campaign }: TuningSpec,
  space: Space,
  source: InstanceSource,
  table: AlgorithmTable,
): Promise<TuningPlan> {
  const defaults = { name: "defaults", algorithm: settings.algorithm, parameters: space.defaults.settings, grid: {} };
  const planOn = (instances: InstanceEntry[], from: InstanceSource): Promise<Manifest> =>
    planCampaign({ ...campaign, instances, configurations: [defaults] }, from, table);
  const training = await planOn(campaign.instances, withoutBounds(source));
  const tested = await (test && planOn(test, source))?.catch((error) => {
    throw relocated((path) => (path[0] === "instances" ? ["tune", "test", ...path.slice(1)] : path), error);
  });
  const plan = { settings, training, test: tested ?? null };
  checkPlan(plan);
  return plan;
}

/** Equal for two plans just when they make the same search. The test is apart, so it can be added afterwards. */
export function tuningFingerprint({ settings, training }: TuningPlan): string {
  return createHash("sha256").update(campaignFingerprint(training)).update(JSON.stringify(settings)).digest("hex");
}
