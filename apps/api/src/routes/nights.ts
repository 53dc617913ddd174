import {
  type CampaignStatus,
  campaignIdSchema,
  campaignStatusSchema,
  readHistory,
  readSchedule,
  readStatus,
  type Store,
  scheduleIdSchema,
  tickSchema,
} from "@bafsa/queue";
import { findRegression, type Regression, regressionSchema, totalsOf } from "@bafsa/report";
import { z } from "zod";
import { found, manifestOf } from "../lookup.ts";
import { Memo } from "../memo.ts";
import { pageFields } from "../paging.ts";
import { type Route, route } from "../route.ts";
import { entrantOf } from "../sample.ts";
import { cellsOf, tableOf } from "../table.ts";

const headlineSchema = z.object({
  successRate: z.number().nullable().describe("Of the runs that had a target"),
  meanSeconds: z.number().nullable(),
});
type Night = z.infer<typeof headlineSchema> & { regression: Regression | null };

const nights = new Memo<Night>();

async function nightOf(store: Store, campaign: CampaignStatus, before?: CampaignStatus): Promise<Night> {
  const manifest = await manifestOf(store, campaign.id);
  const { runs, seconds, successes, targeted } = totalsOf(
    await tableOf(store, campaign.id, manifest, cellsOf(manifest)),
  );
  return {
    successRate: targeted > 0 ? successes / targeted : null,
    meanSeconds: runs > 0 ? seconds / runs : null,
    regression: before ? await findRegression(await entrantOf(store, campaign), await entrantOf(store, before)) : null,
  };
}

export const nightRoutes: Route[] = [
  route({
    method: "get",
    path: "/schedules/{id}/nights",
    summary: "A schedule's ticks, newest first, each with its results and any regression since the finished one before",
    params: z.object({ id: scheduleIdSchema }),
    query: z.strictObject(pageFields(14, 60)),
    response: z.object({
      nights: z.array(
        tickSchema.extend(headlineSchema.shape).extend({
          status: campaignStatusSchema.nullable(),
          comparedWith: campaignIdSchema.nullable(),
          regression: regressionSchema.nullable(),
        }),
      ),
      total: z.int(),
    }),
    handle: async ({ store, params: { id }, query: { offset, limit } }) => {
      found(await readSchedule(store, id), `schedule ${id}`);
      // The last night of a page is compared with one from beyond it.
      const { ticks, total } = await readHistory(store, id, { offset, limit: 2 * limit });
      const statuses = await Promise.all(ticks.map(({ campaign }) => (campaign ? readStatus(store, campaign) : null)));
      const page = [];
      for (const [index, tick] of ticks.slice(0, limit).entries()) {
        const status = statuses[index];
        const before =
          (status?.state === "finished" && statuses.slice(index + 1).find((older) => older?.state === "finished")) ||
          undefined;
        const night =
          status && (await nights.get([], before ? [status, before] : [status], () => nightOf(store, status, before)));
        page.push({
          ...tick,
          status,
          comparedWith: before?.id ?? null,
          successRate: null,
          meanSeconds: null,
          regression: null,
          ...night,
        });
      }
      return { nights: page, total };
    },
  }),
];
