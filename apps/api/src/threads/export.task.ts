import type { CampaignData, CellResult, Manifest } from "@bafsa/campaign";
import { type CampaignStatus, type RedisAddress, readFailures, type Store, scanResults, withStore } from "@bafsa/queue";
import {
  buildReport,
  chooseSample,
  type GroupedColumn,
  type Report,
  TEXT_FORMATS,
  type TextFormatName,
  totalsOf,
} from "@bafsa/report";
import { sampleOf } from "../queries/sample.ts";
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
    async *results(): AsyncGenerator<CellResult> {
      for await (const { cell, results } of scanResults(store, id, manifest)) {
        for (const result of results) yield { cell, result };
      }
    },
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
