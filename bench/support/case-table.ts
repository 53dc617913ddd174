import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import * as z from "zod";

const caseRow = z.object({
  collection: z.string(),
  file: z.string(),
  capacity: z.coerce.number(),
  best_known: z.coerce.number().optional(),
});

/** A table with tabs and a header. Its files are relative to it, and are returned as whole paths. */
export function readCases(path: string): z.output<typeof caseRow>[] {
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split("\t"));
  return rows
    .map((row) => caseRow.parse(Object.fromEntries(header.map((name, at) => [name, row[at]]))))
    .map((row) => ({ ...row, file: resolve(dirname(path), row.file) }));
}
