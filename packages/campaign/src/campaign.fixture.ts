import { parseWith } from "@bafsa/qkp/input/parse";
import { generatedText } from "../../../test/support/generated-text.ts";
import { withoutTimes } from "../../../test/support/searches.ts";
import { campaignSchema, LocalInstances, planCampaign, readResultFolder, toRecord } from "./index.ts";

export const generatedEntry = (seed, items = 20) => ({ generate: { items, density: 50, seed } });

export const instanceText = (seed) => generatedText(generatedEntry(seed).generate);

export async function planned(spec = {}, table = undefined) {
  const instances = new LocalInstances();
  const full = parseWith(campaignSchema, { instances: [generatedEntry(1)], runs: 4, ...spec });
  return { instances, manifest: await planCampaign(full, instances, table) };
}

export async function recordsIn(dir) {
  const { manifest, results } = await readResultFolder(dir);
  const found = [];
  for await (const entry of results()) found.push(entry);
  found.sort((a, b) => a.cell - b.cell || a.result.run - b.result.run);
  return found.map(({ cell, result }) => withoutTimes(toRecord(manifest, cell, result)));
}
