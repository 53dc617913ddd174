import { type Manifest, sourceEntry, targetChoiceOf } from "@bafsa/campaign";
import { stringify } from "yaml";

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
      target: targetChoiceOf(instance.target),
    })),
    configurations: configurations.map(({ version, ...configuration }) => configuration),
  };
  return stringify(spec, { lineWidth: 0, aliasDuplicateObjects: false });
}
