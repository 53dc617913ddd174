import type { CellResult, Manifest } from "@bafsa/campaign";
import { readResults, runRange, type Store, scanResults } from "@bafsa/queue";
import { type SampleChoice, withoutItems } from "@bafsa/report";

const CELLS_PER_READ = 100;

/** Every recorded run of a campaign, as reports and comparisons take them. */
export async function* storedResults(store: Store, id: string, manifest: Manifest): AsyncGenerator<CellResult> {
  for await (const { cell, results } of scanResults(store, id, manifest)) {
    for (const result of results) yield { cell, result };
  }
}

/** The chosen runs of a campaign, without their items. */
export async function sampleOf(store: Store, id: string, choice: SampleChoice): Promise<CellResult[]> {
  const runs = runRange(1, choice.runs);
  const sample: CellResult[][] = [];
  for (let start = 0; start < choice.cells.length; start += CELLS_PER_READ) {
    const reads = choice.cells.slice(start, start + CELLS_PER_READ).map(async (cell) => {
      return (await readResults(store, id, cell, runs)).map((result) => withoutItems({ cell, result }));
    });
    sample.push(...(await Promise.all(reads)));
  }
  return sample.flat();
}
