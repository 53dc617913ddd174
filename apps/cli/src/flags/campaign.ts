import { duplicateWarnings, LocalInstances, loadModules, type Manifest, planCampaign } from "@bafsa/campaign";
import { warnOfModules } from "../output/module-warnings.ts";
import { say } from "../output/progress.ts";
import { type CampaignFlags, withFlags, writtenSpec } from "./campaign-spec.ts";
import { blamingFlags } from "./errors.ts";

/** The campaign that a command's files and flags describe. */
export async function planFromFlags(
  files: string[],
  flags: CampaignFlags,
): Promise<{ manifest: Manifest; instances: LocalInstances }> {
  const table = await loadModules(flags.module ?? []);
  const instances = new LocalInstances({ log: say });
  const spec = await writtenSpec(files, table);
  const manifest = await blamingFlags(flags, () => planCampaign(withFlags(spec, flags), instances, table));
  for (const warning of duplicateWarnings(manifest)) say(`warning: ${warning}`);
  warnOfModules(table, manifest.configurations);
  return { manifest, instances };
}
