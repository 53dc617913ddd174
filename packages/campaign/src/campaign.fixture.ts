import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { generateInstance, writeSoutif } from "@bafsa/qkp";
import { onTestFinished } from "vitest";
import { campaignSchema, LocalInstances, parseWith, planCampaign, readResultFolder, toRecord } from "./index.ts";

export function scratch(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), "bafsa-campaign-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
  return dir;
}

export const generated = (seed, items = 20) => ({ generate: { items, density: 50, seed } });

export function instanceText(seed) {
  const { instance, capacity } = generateInstance(generated(seed).generate);
  return [...writeSoutif(instance, capacity, "sample")].join("");
}

export async function planned(spec = {}, table = undefined) {
  const instances = new LocalInstances();
  const full = parseWith(campaignSchema, { instances: [generated(1)], runs: 4, ...spec });
  return { instances, manifest: await planCampaign(full, instances, table) };
}

export function withoutTimes({ seconds, secondsToBest, host, trace, ...rest }) {
  return { ...rest, trace: trace.map(([evaluation, , value]) => [evaluation, value]) };
}

export async function recordsIn(dir) {
  const { manifest, results } = await readResultFolder(dir);
  const found = [];
  for await (const entry of results()) found.push(entry);
  found.sort((a, b) => a.cell - b.cell || a.result.run - b.result.run);
  return found.map(({ cell, result }) => withoutTimes(toRecord(manifest, cell, result)));
}
