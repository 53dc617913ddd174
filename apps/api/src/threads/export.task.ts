import type { CampaignData, Manifest } from "@bafsa/campaign";
import { type CampaignStatus, type RedisAddress, readFailures, type Store, withStore } from "@bafsa/queue";
import {
  buildReport,
  chooseSample,
  type GroupedColumn,
  type Report,
  TEXT_FORMATS,
  type TextFormatName,
  totalsOf,
} from "@bafsa/report";
import { sampleOf, storedResults } from "../queries/results.ts";
import { cellsOf, tableOf } from "../queries/table.ts";

export interface ExportTask {
  address: RedisAddress;
  status: CampaignStatus;
  manifest: Manifest;
  format: TextFormatName;
  columns?: GroupedColumn[];
}

/** The aggregator's rows save reading every run, but only once they cover the whole campaign. */
async function reportOf(store: Store, { id, recorded }: CampaignStatus, manifest: Manifest): Promise<Report> {
  const data: CampaignData = {
    manifest,
    failures: await readFailures(store, id),
    results: () => storedResults(store, id, manifest),
  };
  const rows = (await tableOf(store, id, manifest, cellsOf(manifest))).map(({ cell, ...row }) => row);
  const { runs, failed, missing } = totalsOf(rows);
  if (missing > 0 || runs !== recorded || failed !== data.failures.length) return buildReport(data);
  return { ...data, rows, sample: await sampleOf(store, id, chooseSample(manifest)) };
}

export default function exportText({ address, status, manifest, format, columns }: ExportTask): Promise<Uint8Array> {
  return withStore(address, async (store) =>
    new TextEncoder().encode(await TEXT_FORMATS[format].format(await reportOf(store, status, manifest), { columns })),
  );
}
