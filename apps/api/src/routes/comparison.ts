import { campaignIdSchema } from "@bafsa/queue";
import { comparisonSchema, metricSchema } from "@bafsa/report";
import * as z from "zod";
import { pageFields } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { storedComparison } from "../queries/comparison.ts";
import { campaignParams, statusOf } from "../queries/lookup.ts";

export const comparisonRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/comparison",
    summary: "Compare a campaign's configurations with each other, and with another campaign's",
    params: campaignParams,
    query: z.strictObject({
      with: campaignIdSchema.optional(),
      metric: metricSchema.default("value"),
      baseline: z.string().optional().describe("Test every other configuration against this one"),
      ...pageFields(100, 10_000),
    }),
    response: comparisonSchema
      .omit({ results: true })
      .extend({ total: z.int().describe("The number of rows on all pages") }),
    handle: async (call) => {
      const { with: other, offset, limit, ...options } = call.query;
      const ids = other ? [call.params.id, other] : [call.params.id];
      const statuses = await Promise.all(ids.map((id) => statusOf(call, id)));
      const { rows, results, ...rest } = await storedComparison(call, statuses, options);
      return { ...rest, rows: rows.slice(offset, offset + limit), total: rows.length };
    },
  }),
];
