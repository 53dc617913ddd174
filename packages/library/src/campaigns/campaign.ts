import { resolve } from "node:path";
import {
  type CampaignInput,
  campaignSchema,
  LocalInstances,
  loadModules,
  type Progress,
  planCampaign,
  ResultFolder,
  readCampaignFile,
  readResultFolder,
  runCount,
} from "@bafsa/campaign";
import { parseWith } from "@bafsa/qkp/input/parse";
import { buildReport, type Report, writeReports } from "@bafsa/report";
import * as z from "zod";
import { chooseExecutor, type Placement } from "./executor.ts";

/** Where `runCampaign` makes its runs and keeps their results. */
export interface CampaignOptions extends Placement {
  /** The result folder. One that holds part of this campaign is resumed. */
  out: string;
  /** Ends the call early, with a report of the runs done. */
  signal?: AbortSignal;
  /** Called with the counts of runs as the campaign advances. */
  onProgress?(progress: Progress): void;
}

export const campaignOptionsSchema = z
  .strictObject({
    threads: z.int().positive(),
    modules: z.array(z.string()),
    server: z.string(),
    token: z.string(),
    priority: z.int(),
    signal: z.instanceof(AbortSignal),
    onProgress: z.function(),
  })
  .partial()
  .extend({ out: z.string().min(1) });

/** Runs a campaign, or the campaign file at a path, as `bafsa run` does. */
export async function runCampaign(campaign: CampaignInput | string, options: CampaignOptions): Promise<Report> {
  parseWith(campaignOptionsSchema, options ?? {}, "options");
  const { out, signal = new AbortController().signal, onProgress = () => {} } = options;
  const modules = (options.modules ?? []).map((file) => resolve(file));
  const table = await loadModules(modules);
  const spec =
    typeof campaign === "string" ? await readCampaignFile(campaign, table) : parseWith(campaignSchema, campaign);
  const instances = new LocalInstances();
  const executor = chooseExecutor({ ...options, modules }, () => {});
  const folder = await ResultFolder.open(out, await planCampaign(spec, instances, table), executor.runsMade);
  try {
    const total = runCount(folder.manifest);
    if (folder.done < total) await executor.execute(folder, instances, { signal, onProgress });
    else onProgress({ done: total, failed: 0, total });
    return await writeReports(out);
  } finally {
    await executor.close();
    await folder.close();
  }
}

/** The statistics of a result folder, finished or not. */
export async function readReport(dir: string): Promise<Report> {
  return buildReport(await readResultFolder(dir));
}
