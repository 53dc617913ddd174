import { isSettled } from "@bafsa/queue";
import { type ChartData, chartData, chartDataSchema } from "@bafsa/report";
import * as z from "zod";
import { indexField } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { storedComparison } from "../queries/comparison.ts";
import { campaignParams, manifestOf, statusOf } from "../queries/lookup.ts";
import { Memo } from "../queries/memo.ts";
import { sampleOf } from "../queries/results.ts";
import { cellsOf, tableOf } from "../queries/table.ts";

const charts = new Memo<ChartData>();

export const chartRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/charts",
    summary: "The data of a campaign's figures, or of one of its instances",
    params: campaignParams,
    query: z.strictObject({ instance: indexField.optional() }),
    response: chartDataSchema,
    async handle(context) {
      const { store, params, query } = context;
      const status = await statusOf(context, params.id);
      const make = async (): Promise<ChartData> => {
        const manifest = await manifestOf(store, status.id);
        const table = await tableOf(store, status.id, manifest, cellsOf(manifest, query.instance));
        const rows = new Map(table.map((row) => [row.cell, row]));
        return chartData(
          { manifest, row: (cell) => rows.get(cell), read: (choice) => sampleOf(store, status.id, choice) },
          (metric) => storedComparison(context, [status], { metric }),
        );
      };
      return charts.get([query.instance], [status], make, await isSettled(store, status.id));
    },
  }),
];
