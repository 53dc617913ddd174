import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { cellAt, type Manifest, runFailureSchema, toRecord } from "@bafsa/campaign";
import { readFailures, type Store, scanResults } from "@bafsa/queue";
import * as z from "zod";
import { type Route, route } from "../http/route.ts";
import { campaignParams, checkExists, manifestOf, statusOf } from "../queries/lookup.ts";

async function* recordLines(store: Store, id: string, manifest: Manifest): AsyncGenerator<string> {
  for await (const { cell, results } of scanResults(store, id, manifest)) {
    yield results.map((result) => `${JSON.stringify(toRecord(manifest, cell, result))}\n`).join("");
  }
  // Were the campaign deleted meanwhile, a clean end would pass a part off as the whole.
  await checkExists(store, id);
}

export const resultRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/runs",
    summary: "Stream the runs recorded so far, one line of runs.jsonl each",
    params: campaignParams,
    response: "application/x-ndjson",
    handle: async ({ store, params: { id }, response }) => {
      const lines = recordLines(store, id, await manifestOf(store, id));
      await pipeline(Readable.from(lines, { highWaterMark: 1 }), response.type("application/x-ndjson"));
    },
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/failures",
    summary: "The runs that failed, with their reasons",
    params: campaignParams,
    query: z.strictObject({ limit: z.coerce.number().int().positive().optional() }),
    response: z.object({
      failures: z.array(runFailureSchema.extend({ instance: z.string(), configuration: z.string() })),
      total: z.int(),
    }),
    handle: async ({ store, stalls, params: { id }, query }) => {
      const [status, manifest] = await Promise.all([statusOf({ store, stalls }, id), manifestOf(store, id)]);
      const failures = (await readFailures(store, id, query.limit)).map((failure) => {
        const { instance, configuration } = cellAt(manifest, failure.cell);
        return { ...failure, instance: instance.name, configuration: configuration.name };
      });
      return { total: status.failed, failures };
    },
  }),
];
