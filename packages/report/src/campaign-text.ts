import type { Manifest, PlannedInstance } from "@bafsa/campaign";
import { stringify } from "yaml";

function originOf({ name, source }: PlannedInstance): object {
  const settings = source?.match(/^generate:(.*)/)?.[1];
  if (!settings) return { file: source ?? name };
  const pairs = settings.split(",").map((setting) => setting.split("="));
  return { generate: Object.fromEntries(pairs.map(([key, value]) => [key, Number(value)])) };
}

function targetOf({ target }: PlannedInstance): string | number {
  if (!target) return "none";
  return target.standing === "given" ? target.value : "known";
}

/** A campaign file that plans the same campaign again, with no default left to a later version. */
export function campaignText({ name, seed, runs, instances, configurations }: Manifest): string {
  const spec = {
    name,
    seed,
    runs,
    instances: instances.map((instance) => ({
      name: instance.name,
      ...originOf(instance),
      capacity: instance.capacity,
      target: targetOf(instance),
    })),
    configurations: configurations.map(({ version, ...configuration }) => configuration),
  };
  return stringify(spec, { lineWidth: 0, aliasDuplicateObjects: false });
}
