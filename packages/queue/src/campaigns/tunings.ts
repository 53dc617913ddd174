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

/** With a tuning's id, its campaigns; with none, all campaigns but only one of each tuning: a running one, or the newest. */
const select = script<[total: number, ids: string[], totals: string[]]>(`
local stem, only, offset, limit = unpack(ARGV)
local ids, totals = {}, {}
for _, id in ipairs(redis.call("ZREVRANGE", KEYS[1], 0, -1)) do
  local tuning, state, recorded, failed = unpack(redis.call("HMGET", stem .. id, "tuningId", "state", "recorded", "failed"))
  if only ~= "" then
    if tuning == only then ids[#ids + 1] = id end
  elseif not tuning then
    ids[#ids + 1] = id
  else
    if not totals[tuning] then
      ids[#ids + 1] = id
      totals[tuning] = {id = tuning, place = #ids, campaigns = 0, running = 0, recorded = 0, failed = 0}
    end
    local sum = totals[tuning]
    sum.campaigns, sum.recorded, sum.failed = sum.campaigns + 1, sum.recorded + recorded, sum.failed + failed
    if state == "running" then sum.running, ids[sum.place] = sum.running + 1, id end
  end
end
local page, shown = {}, {}
for place = offset + 1, math.min(#ids, offset + limit) do page[#page + 1] = ids[place] end
for _, sum in pairs(totals) do
  if sum.place > 0 + offset and sum.place <= offset + limit then shown[#shown + 1] = cjson.encode(sum) end
end
return {#ids, page, shown}`);

/** Newest first: the campaigns of one tuning, or else all campaigns with each tuning as one. */
export async function listByTuning(
  store: Store,
  { offset, limit, tuning = "" }: { offset: number; limit: number; tuning?: string },
): Promise<{ campaigns: CampaignStatus[]; total: number; tunings: TuningTotals[] }> {
  const { keys } = store;
  const [total, ids, totals] = await select(store, [keys.campaigns], [keys.campaign(""), tuning, offset, limit]);
  const tunings = totals.map((json) => tuningTotalsSchema.parse(JSON.parse(json)));
  return { campaigns: await readStatuses(store, ids), total, tunings };
}
