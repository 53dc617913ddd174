import { type Manifest, tuningMarkSchema } from "@bafsa/campaign";
import * as z from "zod";
import { idSchema } from "../id.ts";
import type { Store } from "../redis/store.ts";
import { CAUSES, type Cause, type Wait } from "./waiting.ts";

export const campaignIdSchema = idSchema("campaign");
export const prioritySchema = z.int().min(-1000).max(1000).describe("Higher is served first; equals share the workers");

/** The state and progress of a campaign on a server. */
export const campaignStatusSchema = z.object({
  id: campaignIdSchema.describe("The campaign's id on the server"),
  name: z.string().describe("The campaign's name"),
  state: z
    .enum(["running", "paused", "cancelled", "finished"])
    .describe("Whether the campaign is running, paused, cancelled or finished"),
  priority: prioritySchema,
  runs: z.int().describe("Runs of each configuration on each instance"),
  total: z.int().describe("Runs in the whole campaign"),
  recorded: z.int().describe("Runs that have a result"),
  failed: z.int().describe("Runs that gave no result in any attempt"),
  revision: z.int().describe("Grows whenever the campaign's runs change"),
  runsPerSecond: z
    .number()
    .nullable()
    .describe("The recent rate of runs; null unless the campaign is running and has one"),
  secondsRemaining: z.number().nullable().describe("Estimated seconds to finish at that rate; null without a rate"),
  waitingFor: z
    .string()
    .nullable()
    .describe("Why a running campaign is not being served, or the window that a paused one waits for"),
  waitingCause: z
    .enum(Object.keys(CAUSES) as Cause[])
    .nullable()
    .describe("A stable code for the reason in waitingFor"),
  stalled: z.boolean().describe("Whether the wait needs somebody's help, unlike one for a window or for its turn"),
  runnable: z.int().describe("The runs for which it is worth starting workers; 0 where more workers would not help"),
  schedule: z
    .object({ id: z.string().describe("The schedule's id"), name: z.string().describe("The schedule's name") })
    .nullable()
    .describe("The schedule that started it"),
  tuning: tuningMarkSchema.nullable().describe("The tuning of which it is a step"),
  createdAt: z.iso.datetime().describe("When the campaign was submitted, as an ISO time"),
  finishedAt: z.iso.datetime().nullable().describe("When the campaign ended, as an ISO time; null until then"),
});
export type CampaignStatus = z.infer<typeof campaignStatusSchema>;
export type CampaignState = CampaignStatus["state"];

function storedWait({ state, heldUntil, waitingFor, waitingCause }: Record<string, string>): Partial<Wait> {
  if (state === "paused" && heldUntil) {
    return { cause: "window", words: `its window, which opens at ${new Date(Number(heldUntil)).toISOString()}` };
  }
  if (state !== "running" || !waitingFor) return {};
  // An aggregator of another release may store no cause, or one that this release does not know.
  return { cause: Object.hasOwn(CAUSES, waitingCause) ? (waitingCause as Cause) : undefined, words: waitingFor };
}

export function toStatus(id: string, fields: Record<string, string>): CampaignStatus {
  const running = fields.state === "running";
  const total = Number(fields.cells) * Number(fields.runs);
  const recorded = Number(fields.recorded);
  const failed = Number(fields.failed);
  const rate = (running && Number(fields.rate)) || null;
  const { cause = null, words = null } = storedWait(fields);
  return {
    id,
    name: fields.name,
    state: fields.state as CampaignState,
    priority: Number(fields.priority),
    runs: Number(fields.runs),
    total,
    recorded,
    failed,
    revision: Number(fields.revision),
    runsPerSecond: rate,
    secondsRemaining: rate && (total - recorded - failed) / rate,
    waitingFor: words,
    waitingCause: cause,
    stalled: cause !== null && CAUSES[cause].stall,
    runnable: running ? Math.min(total - recorded - failed, Number(fields.runnableAtMost || Infinity)) : 0,
    schedule: JSON.parse(fields.schedule ?? "null"),
    tuning: JSON.parse(fields.tuning ?? "null"),
    createdAt: new Date(Number(fields.createdAt)).toISOString(),
    finishedAt: fields.finishedAt ? new Date(Number(fields.finishedAt)).toISOString() : null,
  };
}

/** The status of a running campaign that something holds up which no worker can mend. */
export function stalledBy(status: CampaignStatus, { cause, words }: Wait): CampaignStatus {
  const still = { runsPerSecond: null, secondsRemaining: null, runnable: 0 };
  return { ...status, ...still, waitingFor: words, waitingCause: cause, stalled: true };
}

export async function readStatus({ redis, keys }: Store, id: string): Promise<CampaignStatus | null> {
  const fields = await redis.hgetall(keys.campaign(id));
  return fields.state ? toStatus(id, fields) : null;
}

export async function readStatuses(store: Store, ids: string[]): Promise<CampaignStatus[]> {
  const statuses = await Promise.all(ids.map((id) => readStatus(store, id)));
  return statuses.filter((status) => status !== null);
}

/** Newest first. */
export async function listCampaigns(
  store: Store,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ campaigns: CampaignStatus[]; total: number }> {
  const { redis, keys } = store;
  const [ids, total] = await Promise.all([
    redis.zrevrange(keys.campaigns, offset, offset + limit - 1),
    redis.zcard(keys.campaigns),
  ]);
  return { campaigns: await readStatuses(store, ids), total };
}

/** The campaigns that are running, or whose table is behind their results. */
export async function listUnsettled(store: Store): Promise<CampaignStatus[]> {
  return readStatuses(store, await store.redis.smembers(store.keys.unsettled));
}

/** The runs that running campaigns have neither recorded nor failed. */
export function outstandingOf(campaigns: CampaignStatus[]): number {
  return campaigns.reduce(
    (sum, { state, total, recorded, failed }) => sum + (state === "running" ? total - recorded - failed : 0),
    0,
  );
}

/** The stored manifest never changes, except for its number of runs, which is kept with the campaign's counts. */
export async function readManifest({ redis, keys }: Store, id: string): Promise<Manifest | null> {
  const [json, runs] = await Promise.all([redis.get(keys.manifest(id)), redis.hget(keys.campaign(id), "runs")]);
  return json === null || runs === null ? null : { ...JSON.parse(json), runs: Number(runs) };
}
