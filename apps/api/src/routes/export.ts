import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { cellCount, type Manifest } from "@bafsa/campaign";
import { readFailures, type Store, scanCell } from "@bafsa/queue";
import { type ExportFile, FORMAT_NAMES, fileStem, iohFiles, runsCsv, TEXT_FORMATS } from "@bafsa/report";
import { type GroupedColumn, groupedColumnsIn } from "@bafsa/report/formats/grouped/column-names";
import * as z from "zod";
import { HttpError } from "../http/errors.ts";
import { type Route, route } from "../http/route.ts";
import { MAX_ZIP_FILES, zipped } from "../http/zip.ts";
import { campaignParams, checkExists, manifestOf, statusOf } from "../queries/lookup.ts";

/** Two files for each cell, and two about the campaign. */
const MAX_ZIP_CELLS = Math.floor(MAX_ZIP_FILES / 2) - 1;

function chosenColumns(text: string, format: string): GroupedColumn[] {
  if (!format.endsWith("-grouped")) throw new HttpError(400, `columns needs a grouped format, not ${format}`);
  return groupedColumnsIn(text);
}

async function* storedIohFiles(store: Store, id: string, manifest: Manifest): AsyncGenerator<ExportFile> {
  yield* iohFiles(manifest, (cell) => scanCell(store, id, cell, manifest.runs));
  // Deleted meanwhile, the campaign must not end as a sound archive.
  await checkExists(store, id);
}

async function* storedRunsCsv(store: Store, id: string, manifest: Manifest): AsyncGenerator<string> {
  const failures = await readFailures(store, id);
  yield* runsCsv({ manifest, failures }, (cell) => scanCell(store, id, cell, manifest.runs));
  // Deleted meanwhile, the campaign must not pass for one whose runs are missing.
  await checkExists(store, id);
}

export const exportRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/export",
    summary: "Download a report of the runs recorded so far; ioh is a zip of IOHprofiler data",
    params: campaignParams,
    query: z.strictObject({
      format: z.enum(FORMAT_NAMES).default("table"),
      columns: z.string().optional().describe("The columns in each group of a grouped format, such as f_avg,Nsr"),
    }),
    response: "*/*",
    handle: async ({ store, stalls, reportThreads, params: { id }, query, response }) => {
      const { format } = query;
      const columns = query.columns === undefined ? undefined : chosenColumns(query.columns, format);
      const [status, manifest] = await Promise.all([statusOf({ store, stalls }, id), manifestOf(store, id)]);
      const stem = `${fileStem(manifest.name, "campaign")}-${id}`;
      if (format === "ioh") {
        if (cellCount(manifest) > MAX_ZIP_CELLS) {
          const rows = `${MAX_ZIP_CELLS} rows of the table, not ${cellCount(manifest)}`;
          throw new HttpError(409, `a zip holds at most ${rows}: use bafsa export, then bafsa report --format ioh`);
        }
        const archive = Readable.from(zipped(storedIohFiles(store, id, manifest)), { objectMode: false });
        return pipeline(archive, response.attachment(`${stem}-ioh.zip`));
      }
      if (format === "runs-csv") {
        const text = Readable.from(storedRunsCsv(store, id, manifest), { highWaterMark: 1 });
        return pipeline(text, response.attachment(`${stem}-runs.csv`).type("text/csv; charset=utf-8"));
      }
      const left = new AbortController();
      response.on("close", () => left.abort());
      const bytes = await reportThreads.text({ status, manifest, format, columns }, left.signal);
      await checkExists(store, id);
      const { extension, mediaType } = TEXT_FORMATS[format];
      const layout = format.replace(/^[a-z]+/, "");
      response.attachment(`${stem}${layout}.${extension}`).type(`${mediaType}; charset=utf-8`);
      response.append("Link", '<manifest>; rel="describedby"').end(bytes);
    },
  }),
];
