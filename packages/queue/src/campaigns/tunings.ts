// A tuning is no stored thing of its own: its steps are ordinary campaigns that carry its id.
import * as z from "zod";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { type CampaignStatus, readStatuses } from "./status.ts";

export const tuningTotalsSchema = z.object({
  id: z.string().describe("The tuning's id"),
  campaigns: z.int().describe("Its campaigns on this server"),
  running: z.int().describe("Those of them that are running"),
  recorded: z.int().describe("Their runs that have a result"),
  failed: z.int().describe("Their runs that gave no result in any attempt"),
});
export type TuningTotals = z.infer<typeof tuningTotalsSchema>;

/**
 * Lua for the index of tunings. The sorted set `tunings` gives each a number, which is the score of its campaigns in
 * `steps`. Members with one score are ordered as text, so each starts with its time of creation.
 */
export const LUA_STEPS = `
local function stepsOf(tunings, steps, tuning)
  local number = redis.call("ZSCORE", tunings, tuning)
  local ids = number and redis.call("ZREVRANGEBYSCORE", steps, number, number) or {}
  for place, step in ipairs(ids) do ids[place] = string.match(step, "%S+$") end
  return ids
end
local function addStep(tunings, steps, campaign, id)
  local tuning, createdAt = unpack(redis.call("HMGET", campaign, "tuningId", "createdAt"))
  if not tuning then return end
  local highest = redis.call("ZREVRANGE", tunings, 0, 0, "WITHSCORES")[2] or 0
  redis.call("ZADD", tunings, "NX", highest + 1, tuning)
  redis.call("ZADD", steps, redis.call("ZSCORE", tunings, tuning), createdAt .. " " .. id)
end
local function removeStep(tunings, steps, campaign, id)
  local tuning, createdAt = unpack(redis.call("HMGET", campaign, "tuningId", "createdAt"))
  if not tuning then return end
  redis.call("ZREM", steps, createdAt .. " " .. id)
  if #stepsOf(tunings, steps, tuning) == 0 then redis.call("ZREM", tunings, tuning) end
end`;

type Page = [total: number, ids: string[], totals: string[]];

const stepsPage = script<Page>(`${LUA_STEPS}
local _, tunings, steps = unpack(KEYS)
local tuning, offset, limit = unpack(ARGV)
local ids, page = stepsOf(tunings, steps, tuning), {}
for place = offset + 1, math.min(#ids, offset + limit) do page[#page + 1] = ids[place] end
return {#ids, page, {}}`);

/** A tuning stands where its newest campaign does, and is shown by a running one if it has any. It reads no further than the page's end. */
const groupedPage = script<Page>(`${LUA_STEPS}
local campaigns, tunings, steps = unpack(KEYS)
local stem, offset, limit = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])
local page, totals, seen, rows = {}, {}, {}, 0
local function addTuning(tuning, shown)
  local sum = {id = tuning, campaigns = 0, running = 0, recorded = 0, failed = 0}
  for _, id in ipairs(stepsOf(tunings, steps, tuning)) do
    local state, recorded, failed = unpack(redis.call("HMGET", stem .. id, "state", "recorded", "failed"))
    if state then sum.campaigns, sum.recorded, sum.failed = sum.campaigns + 1, sum.recorded + recorded, sum.failed + failed end
    if state == "running" then sum.running, shown = sum.running + 1, id end
  end
  totals[#totals + 1] = cjson.encode(sum)
  return shown
end
local count = redis.call("ZCARD", campaigns)
for rank = 0, count - 1 do
  local id = redis.call("ZREVRANGE", campaigns, rank, rank)[1]
  local tuning = redis.call("HGET", stem .. id, "tuningId")
  if not seen[tuning] then
    if tuning then seen[tuning] = true end
    rows = rows + 1
    if rows > offset then page[#page + 1] = tuning and addTuning(tuning, id) or id end
    if #page >= limit then break end
  end
end
return {count - redis.call("ZCARD", steps) + redis.call("ZCARD", tunings), page, totals}`);

/** Newest first: the campaigns of one tuning, or else all campaigns with each tuning as one. */
export async function listByTuning(
  store: Store,
  { offset, limit, tuning }: { offset: number; limit: number; tuning?: string },
): Promise<{ campaigns: CampaignStatus[]; total: number; tunings: TuningTotals[] }> {
  const { keys } = store;
  const lists = [keys.campaigns, keys.tunings, keys.steps];
  const [total, ids, totals] = await (tuning
    ? stepsPage(store, lists, [tuning, offset, limit])
    : groupedPage(store, lists, [keys.campaign(""), offset, limit]));
  const tunings = totals.map((json) => tuningTotalsSchema.parse(JSON.parse(json)));
  return { campaigns: await readStatuses(store, ids), total, tunings };
}
