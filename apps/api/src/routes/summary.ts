import { cellAt, configurationSchema } from "@bafsa/campaign";
import { campaignStatusSchema } from "@bafsa/queue";
import { caveatsOf, totalsOf, totalsSchema } from "@bafsa/report";
import * as z from "zod";
import { indexField } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { campaignParams, manifestOf, statusOf } from "../queries/lookup.ts";
import { cellsOf, sortFieldSchema, sortRows, tableOf, tableRowSchema } from "../queries/table.ts";

const CONFIGURATIONS_SHOWN = 200;
const CAVEATS_SHOWN = 20;

export const summaryRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/summary",
    summary: "The per-instance table, over the runs recorded so far",
    params: campaignParams,
    query: z.strictObject({
      offset: indexField.default(0),
      limit: z.coerce.number().int().positive().optional().describe("By default, all rows"),
      sort: sortFieldSchema.optional(),
      order: z.enum(["asc", "desc"]).default("asc"),
      filter: z.string().default("").describe("Text in the name of the instance or configuration, in any case"),
      instance: indexField.optional().describe("An index into the manifest's instances"),
    }),
    response: z.object({ rows: z.array(tableRowSchema), total: z.int().describe("The rows that match") }),
    handle: async ({ store, params: { id }, query: { offset, limit = Infinity, sort, order, filter, instance } }) => {
      const manifest = await manifestOf(store, id);
      const wanted = filter.toLowerCase();
      const cells = cellsOf(manifest, instance).filter((cell) =>
        Object.values(cellAt(manifest, cell)).some(({ name }) => name.toLowerCase().includes(wanted)),
      );
      const rows = sort
        ? sortRows(await tableOf(store, id, manifest, cells), sort, order).slice(offset, offset + limit)
        : await tableOf(store, id, manifest, cells.slice(offset, offset + limit));
      return { rows, total: cells.length };
    },
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/overview",
    summary: "A campaign's status and totals; the answer is small even for a huge campaign",
    params: campaignParams,
    response: z.object({
      status: campaignStatusSchema,
      seed: z.int(),
      instanceCount: z.int(),
      configurations: z.array(configurationSchema).describe(`The first ${CONFIGURATIONS_SHOWN}`),
      configurationCount: z.int(),
      totals: totalsSchema,
      caveats: z.array(z.string()).describe("What a reader must know before trusting the table"),
    }),
    handle: async ({ store, stalls, params: { id } }) => {
      const [status, manifest] = await Promise.all([statusOf({ store, stalls }, id), manifestOf(store, id)]);
      const rows = await tableOf(store, id, manifest, cellsOf(manifest));
      const caveats = caveatsOf(rows);
      const leftOut = caveats.splice(CAVEATS_SHOWN).length;
      return {
        status,
        seed: manifest.seed,
        instanceCount: manifest.instances.length,
        configurations: manifest.configurations.slice(0, CONFIGURATIONS_SHOWN),
        configurationCount: manifest.configurations.length,
        totals: totalsOf(rows),
        caveats: leftOut > 0 ? [...caveats, `The reports list ${leftOut} more.`] : caveats,
      };
    },
  }),
];
