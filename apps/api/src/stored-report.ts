import { type CellResult, cellCount, type Manifest } from "@bafsa/campaign";
import { readFailures, readResults, readSummaryRows, runRange, type Store, scanResults } from "@bafsa/queue";
import { planSample, type Report, type SummaryRow, summaryRow, Tally, withoutItems } from "@bafsa/report";
import { manifestOf, statusOf } from "./lookup.ts";

const CELLS_PER_READ = 100;

export function cellsOfInstance({ configurations }: Manifest, instance: number): number[] {
  return runRange(instance * configurations.length, configurations.length);
}

/** The aggregator's rows, of every cell unless `cells` names some. */
export async function tableOf(
  store: Store,
  id: string,
  manifest: Manifest,
  cells = runRange(0, cellCount(manifest)),
): Promise<SummaryRow[]> {
  const rows = await readSummaryRows<SummaryRow>(store, id, cells);
  return rows.map((row, index) => row ?? summaryRow(manifest, cells[index], new Tally(null), 0));
}

export async function sampleOf(store: Store, id: string, manifest: Manifest, instance?: number): Promise<CellResult[]> {
  const plan = planSample(manifest, instance);
  const runs = runRange(1, plan.runs);
  const sample: CellResult[][] = [];
  for (let start = 0; start < plan.cells.length; start += CELLS_PER_READ) {
    const reads = plan.cells.slice(start, start + CELLS_PER_READ).map(async (cell) => {
      return (await readResults(store, id, cell, runs)).map((result) => withoutItems({ cell, result }));
    });
    sample.push(...(await Promise.all(reads)));
  }
  return sample.flat();
}

/** What `bafsa report` reads from a folder, read from Redis. */
export async function reportOf(store: Store, id: string): Promise<Report> {
  const manifest = await manifestOf(store, id);
  async function* results(): AsyncGenerator<CellResult> {
    for await (const { cell, results } of scanResults(store, id, manifest)) {
      for (const result of results) yield { cell, result };
    }
    // Were the campaign deleted meanwhile, a clean end would pass a part off as the whole.
    await statusOf(store, id);
  }
  const [rows, failures] = await Promise.all([tableOf(store, id, manifest), readFailures(store, id)]);
  return { manifest, rows, failures, sample: await sampleOf(store, id, manifest), results };
}
