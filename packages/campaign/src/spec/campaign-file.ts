import { dirname, resolve } from "node:path";
import { InputError, instanceName } from "@bafsa/qkp";
import { parseWith } from "@bafsa/qkp/input/parse";
import { readYamlFile } from "@bafsa/qkp/input/yaml-file";
import { type AlgorithmTable, algorithms } from "@bafsa/solvers";
import { expandConfigurations } from "./configurations.ts";
import { type CampaignSpec, campaignSchema, type InstanceEntry } from "./spec.ts";

export function anchored(entry: InstanceEntry, folder: string): InstanceEntry {
  if (typeof entry === "string") return resolve(folder, entry);
  return "file" in entry ? { ...entry, file: resolve(folder, entry.file) } : entry;
}

/** Reads YAML or JSON. The paths in the result are absolute, and the name defaults to the file's. */
export function readCampaignFile(path: string, table: AlgorithmTable = algorithms): Promise<CampaignSpec> {
  return readYamlFile(path, 'a campaign, with a list under "instances"', (content) => {
    if ("format" in content && "createdAt" in content) {
      throw new InputError(
        `${path} is a result folder's manifest, not a campaign file. To resume, repeat the command that made the folder; ` +
          "its report.html has a campaign file that repeats it",
      );
    }
    if ("command" in content) throw new InputError(`${path} describes a program, not a campaign: give it to --module`);
    if ("tune" in content) throw new InputError(`${path} describes a tuning: give it to "bafsa tune"`);
    const spec = parseWith(campaignSchema, { name: instanceName(path), ...content });
    // The plan does this again, but only here can a bad parameter be given its line.
    expandConfigurations(spec, table);
    return { ...spec, instances: spec.instances.map((entry) => anchored(entry, dirname(path))) };
  });
}
