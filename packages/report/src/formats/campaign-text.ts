import { isBuiltIn, type Manifest, sourceEntry, targetChoiceOf } from "@bafsa/campaign";
import { stringify } from "yaml";
import { printable } from "./display.ts";

/** A campaign file that plans the same campaign again, with no default left to a later version. */
export function campaignText({ name, seed, runs, instances, configurations }: Manifest): string {
  const boundSeconds = instances.reduce((most, instance) => Math.max(most, instance.boundSeconds ?? 0), 0);
  const spec = {
    name,
    seed,
    runs,
    ...(boundSeconds > 0 && { boundTimeLimit: boundSeconds }),
    instances: instances.map((instance) => ({
      name: instance.name,
      ...sourceEntry(instance),
      capacity: instance.capacity,
      target: targetChoiceOf(instance.target),
    })),
    configurations: configurations.map(({ version, program, ...configuration }) => configuration),
  };
  return stringify(spec, { lineWidth: 0, aliasDuplicateObjects: false });
}

/** Follows "bafsa run". Empty if every algorithm is built in. */
export function moduleAdvice({ configurations }: Manifest): string {
  const builtIn = configurations.every(({ algorithm }) => isBuiltIn(algorithm));
  return builtIn ? "" : ", with --module for each algorithm that is not built in";
}

/** What to do with `campaignText`. */
export function repeatNote(manifest: Manifest): string {
  const { versions, instances } = manifest;
  const files = instances.some((instance) => "file" in sourceEntry(instance))
    ? " Its paths are relative to itself."
    : "";
  return `Made with bafsa ${versions.bafsa} on Node ${versions.node}. To repeat it, give this campaign file to bafsa run${moduleAdvice(manifest)}.${files}`;
}

/** The campaign file for an export to sit beside. */
export function annotatedCampaignText(manifest: Manifest): string {
  return `# ${printable(repeatNote(manifest))}\n${campaignText(manifest)}`;
}
