import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { instanceCopyPath, ResultFolder, replaceFile, runCount } from "@bafsa/campaign";
import { showCount, showWhole, writeReports } from "@bafsa/report";
import type { Client } from "../client/client.ts";
import { download } from "../client/download.ts";
import { connect, type ServerFlags } from "../client/flags.ts";
import { Patience } from "../client/patience.ts";

async function copyInstance(client: Client, hash: string, path: string): Promise<void> {
  if (existsSync(path)) return;
  await mkdir(dirname(path), { recursive: true });
  replaceFile(path, await client.instance(hash));
}

/** Exporting again into the same folder adds the runs that have come since. */
export async function exportCampaign(
  id: string,
  flags: ServerFlags & { out?: string; instances: boolean },
): Promise<void> {
  const client = await connect(flags);
  const patience = new Patience(console.error);
  const manifest = await patience.with(() => client.manifest(id));
  const folder = await ResultFolder.open(flags.out ?? join("results", id), manifest);
  try {
    await patience.with(() => download(client, id, folder));
    for (const { hash } of flags.instances ? manifest.instances : []) {
      await patience.with(() => copyInstance(client, hash, instanceCopyPath(folder.dir, hash)));
    }
    await writeReports(folder.dir);
  } finally {
    await folder.close();
  }
  console.error(`Exported ${showWhole(folder.done)} of ${showCount(runCount(manifest), "run")}.`);
  console.log(folder.dir);
}
