import { type Manifest, type PlannedInstance, sourceEntry } from "@bafsa/campaign";
import { stringify } from "yaml";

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
      ...sourceEntry(instance),
      capacity: instance.capacity,
      target: targetOf(instance),
    })),
    configurations: configurations.map(({ version, ...configuration }) => configuration),
  };
  return stringify(spec, { lineWidth: 0, aliasDuplicateObjects: false });
}
