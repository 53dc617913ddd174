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
import {
  type ChartData,
  type Comparison,
  chartData,
  chartDataSchema,
  compareCampaigns,
  comparisonSchema,
  type Entrant,
  findRegression,
  metricSchema,
  type Regression,
  regressionSchema,
  totalsOf,
} from "@bafsa/report";
import { z } from "zod";
import { campaignParams, found, manifestOf, statusOf } from "../lookup.ts";
import { Memo } from "../memo.ts";
import { indexField, pageFields } from "../paging.ts";
import { type Route, route } from "../route.ts";
import { sampleOf } from "../sample.ts";
import { cellsOf, tableOf } from "../table.ts";

const RUNNING_FRESH_MS = 2000;

const headlineSchema = z.object({
  successRate: z.number().nullable().describe("Of the runs that had a target"),
  meanSeconds: z.number().nullable(),
});
type Night = z.infer<typeof headlineSchema> & { regression: Regression | null };

const charts = new Memo<ChartData>();
const comparisons = new Memo<Comparison>();
const nights = new Memo<Night>();

/** Keeps an answer for as long as these campaigns stay as they are. */
function remembered<Value>(
  memo: Memo<Value>,
  key: unknown[],
  campaigns: CampaignStatus[],
  make: () => Promise<Value>,
): Promise<Value> {
  const version = campaigns.map(({ id, state, revision }) => `${id} ${state} ${revision}`).join();
  const freshMs = campaigns.some(({ state }) => state === "running") ? RUNNING_FRESH_MS : 0;
  return memo.get(JSON.stringify([campaigns.map(({ id }) => id), key]), version, freshMs, make);
}

async function entrantOf(store: Store, { id, name }: CampaignStatus): Promise<Entrant> {
  const manifest = await manifestOf(store, id);
  const sample = await sampleOf(store, id, manifest);
  return { manifest, results: () => sample, label: `${name} (${id.slice(0, 6)})` };
}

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

export const analysisRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/charts",
    summary: "The data of a campaign's charts, or of one of its instances",
    params: campaignParams,
    query: z.strictObject({ instance: indexField.optional() }),
    response: chartDataSchema,
    handle: async ({ store, params: { id }, query: { instance } }) =>
      remembered(charts, [instance], [await statusOf(store, id)], async () => {
        const manifest = await manifestOf(store, id);
        const rows = await tableOf(store, id, manifest, cellsOf(manifest, instance));
        return chartData(manifest, rows, await sampleOf(store, id, manifest, instance));
      }),
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/comparison",
    summary: "Compare a campaign's configurations with each other, and with another campaign's",
    params: campaignParams,
    query: z.strictObject({
      with: campaignIdSchema.optional(),
      metric: metricSchema.default("value"),
      ...pageFields(100, 10_000),
    }),
    response: comparisonSchema.extend({ total: z.int().describe("Of rows") }),
    handle: async ({ store, params, query: { with: other, metric, offset, limit } }) => {
      const campaigns = await Promise.all((other ? [params.id, other] : [params.id]).map((id) => statusOf(store, id)));
      const { rows, ...rest } = await remembered(comparisons, [metric], campaigns, async () =>
        compareCampaigns(await Promise.all(campaigns.map((campaign) => entrantOf(store, campaign))), { metric }),
      );
      return { ...rest, rows: rows.slice(offset, offset + limit), total: rows.length };
    },
  }),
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
          status &&
          (await remembered(nights, [], before ? [status, before] : [status], () => nightOf(store, status, before)));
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
