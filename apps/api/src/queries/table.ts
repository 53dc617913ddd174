import { cellCount, type Manifest } from "@bafsa/campaign";
import { readSummaryRows, runRange, type Store } from "@bafsa/queue";
import { type SummaryRow, summaryRow, summaryRowSchema, Tally } from "@bafsa/report";
import * as z from "zod";
import { found } from "./lookup.ts";

export const tableRowSchema = summaryRowSchema.extend({
  cell: z.int().nonnegative().describe("The row's place in the whole table, from 0"),
});
export type TableRow = z.infer<typeof tableRowSchema>;

export const sortFieldSchema = tableRowSchema.omit({ cpus: true }).keyof();

const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** The cells of one instance, or of all. */
export function cellsOf(manifest: Manifest, instance?: number): number[] {
  if (instance === undefined) return runRange(0, cellCount(manifest));
  found(manifest.instances[instance] ?? null, `instance ${instance} in this campaign`);
  return runRange(instance * manifest.configurations.length, manifest.configurations.length);
}

/** The rows of these cells, as the aggregator last wrote them. */
export async function tableOf(store: Store, id: string, manifest: Manifest, cells: number[]): Promise<TableRow[]> {
  const rows = await readSummaryRows<SummaryRow>(store, id, cells);
  return cells.map((cell, at) => {
    const row = rows[at] ?? summaryRow(manifest, cell, new Tally(null), 0);
    // A row that an older release stored lacks the later fields.
    const {
      cpuShare = null,
      claimedBound = null,
      claimedOptimal = null,
      unsolved = 0,
      noneExists = false,
      boundMethod = null,
    } = row;
    return { ...row, cpuShare, claimedBound, claimedOptimal, unsolved, noneExists, boundMethod, cell };
  });
}

/** Empty figures come last in both orders, and numbers within names count as numbers. */
export function sortRows(rows: TableRow[], field: z.infer<typeof sortFieldSchema>, order: "asc" | "desc"): TableRow[] {
  const sign = order === "asc" ? 1 : -1;
  return rows.toSorted(({ [field]: a }, { [field]: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "string" ? NAME_ORDER.compare(a, String(b)) : Number(a) - Number(b));
  });
}
