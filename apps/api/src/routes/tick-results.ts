import {
  type CampaignStatus,
  campaignIdSchema,
  campaignStatusSchema,
  isSettled,
  readHistory,
  readSchedule,
  readStatus,
  type Store,
  scheduleIdSchema,
  type Tick,
  tickSchema,
} from "@bafsa/queue";
import { regressionSchema, totalsOf } from "@bafsa/report";
import * as z from "zod";
import type { Context } from "../http/context.ts";
import { pageFields } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { found, manifestOf } from "../queries/lookup.ts";
import { Memo } from "../queries/memo.ts";
import { cellsOf, tableOf } from "../queries/table.ts";

const resultSchema = z.object({
  successRate: z.number().nullable().describe("Of the runs that had a target and gave a result"),
  meanSeconds: z.number().nullable(),
  comparedWith: campaignIdSchema.nullable(),
  regression: regressionSchema.nullable().describe("Null if none was found, or none could be: `verdict` says which"),
  verdict: z.string().nullable().describe("The regression, or how firmly none was found, in words"),
});
type TickResult = z.infer<typeof resultSchema>;

const NO_RESULT: TickResult = {
  successRate: null,
  meanSeconds: null,
  comparedWith: null,
  regression: null,
  verdict: null,
};

const TICKS_PER_READ = 30;

const results = new Memo<TickResult>();

/** The latest of the older campaigns that is finished and had no failures, or else that has any results. */
function yardstick(older: (CampaignStatus | null)[]): { status: CampaignStatus; label: string } | null {
  const finished = older.filter((status): status is CampaignStatus => status?.state === "finished");
  const status = finished.find(({ failed }) => failed === 0) ?? finished.find(({ recorded }) => recorded > 0);
  if (!status) return null;
  const skipped = status.failed === 0 ? "the last campaign without failures" : "the last campaign with results";
  return { status, label: status === finished[0] ? "the previous campaign" : skipped };
}

async function resultOf(
  { store, reportThreads }: Context,
  status: CampaignStatus,
  older: (CampaignStatus | null)[],
): Promise<TickResult> {
  const before = status.state === "finished" ? yardstick(older) : null;
  const make = async (): Promise<TickResult> => {
    const { id, name, failed } = status;
    const manifest = await manifestOf(store, id);
    const { runs, seconds, successes, targeted } = totalsOf(await tableOf(store, id, manifest, cellsOf(manifest)));
    const campaigns = [{ id, label: name }, ...(before ? [{ id: before.status.id, label: before.label }] : [])];
    return {
      ...NO_RESULT,
      successRate: targeted > 0 ? successes / targeted : null,
      meanSeconds: runs > 0 ? seconds / runs : null,
      comparedWith: before?.status.id ?? null,
      ...(before || failed > 0 ? await reportThreads.judge(campaigns) : {}),
    };
  };
  return results.get(
    [before?.label],
    before ? [status, before.status] : [status],
    make,
    await isSettled(store, status.id),
  );
}

function statusesOf(store: Store, ticks: Tick[]): Promise<(CampaignStatus | null)[]> {
  return Promise.all(ticks.map(({ campaign }) => (campaign ? readStatus(store, campaign) : null)));
}

/** The campaigns of the ticks from `offset` on, back to one that is finished without failures, if there is one. */
async function earlierCampaigns(store: Store, id: string, offset: number): Promise<(CampaignStatus | null)[]> {
  const earlier: (CampaignStatus | null)[] = [];
  while (yardstick(earlier)?.status.failed !== 0) {
    const { ticks } = await readHistory(store, id, { offset: offset + earlier.length, limit: TICKS_PER_READ });
    if (ticks.length === 0) break;
    earlier.push(...(await statusesOf(store, ticks)));
  }
  return earlier;
}

export const tickResultRoutes: Route[] = [
  route({
    method: "get",
    path: "/schedules/{id}/nights",
    summary: "A schedule's ticks, newest first, each with its results and any regression since the finished one before",
    params: z.object({ id: scheduleIdSchema }),
    query: z.strictObject(pageFields(14, 60)),
    response: z.object({
      nights: z.array(tickSchema.extend(resultSchema.shape).extend({ status: campaignStatusSchema.nullable() })),
      total: z.int(),
    }),
    handle: async (call) => {
      const { store, stalls, params, query } = call;
      found(await readSchedule(store, params.id), `schedule ${params.id}`);
      const { ticks, total } = await readHistory(store, params.id, query);
      // The last tick of a page is compared with one from beyond it.
      const statuses = [
        ...(await statusesOf(store, ticks)),
        ...(await earlierCampaigns(store, params.id, query.offset + ticks.length)),
      ];
      const nights = [];
      for (const [index, tick] of ticks.entries()) {
        const status = statuses[index];
        nights.push({
          ...tick,
          status: status && stalls.explain(status),
          ...(status ? await resultOf(call, status, statuses.slice(index + 1)) : NO_RESULT),
        });
      }
      return { nights, total };
    },
  }),
];
