import { join } from "node:path";
import { exportFolder } from "@bafsa/library/campaigns/export";
import { importFolder } from "@bafsa/library/campaigns/import";
import { Retrier } from "@bafsa/library/client/retrier";
import { showCount, showWhole } from "@bafsa/report";
import { connect, type ServerFlags } from "../../flags/server.ts";
import { change } from "./change.ts";
import type { ShowFlags } from "./show.ts";

export async function exportCampaign(
  id: string,
  flags: ServerFlags & { out?: string; instances: boolean },
): Promise<void> {
  const to = { dir: flags.out ?? join("results", id), withInstances: flags.instances, say: console.error };
  const { done, total } = await exportFolder(await connect(flags), new Retrier(console.error), id, to);
  console.error(`Exported ${showWhole(done)} of ${showCount(total, "run")}.`);
  console.log(to.dir);
}

export function importCampaign(dir: string, flags: ShowFlags & { instances?: string[] }): Promise<void> {
  return change(flags, async (client) => {
    const status = await importFolder(client, new Retrier(console.error), dir, flags.instances ?? []);
    if (status.recorded + status.failed < status.total) {
      console.error(
        `The folder is unfinished, so the campaign is paused. "bafsa resume ${status.id}" makes the missing runs.`,
      );
    }
    return status;
  });
}
