import { ConflictError } from "../errors.ts";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import type { CampaignState } from "./status.ts";
import { LUA_STEPS } from "./tunings.ts";

const REMEMBERED = 100;

// UNLINK frees memory in the background, so this is quick however many runs there are.
const remove = script<CampaignState | null>(`${LUA_STEPS}
local campaign, manifest, failures, summary, campaigns, unsettled, idempotency, deleted, tunings, steps = unpack(KEYS)
local channel, id, results = unpack(ARGV)
local state, cells, key = unpack(redis.call("HMGET", campaign, "state", "cells", "key"))
if not state or state == "running" then return state end
removeStep(tunings, steps, campaign, id)
redis.call("UNLINK", campaign, manifest, failures, summary)
for cell = 0, cells - 1 do redis.call("UNLINK", results .. cell) end
redis.call("ZREM", campaigns, id)
redis.call("SREM", unsettled, id)
redis.call("HDEL", idempotency, key)
redis.call("LPUSH", deleted, id)
redis.call("LTRIM", deleted, 0, ${REMEMBERED - 1})
redis.pcall("PUBLISH", channel, id)
return state`);

/** Removes a campaign and its results in one step. Its instances stay, since other campaigns may use them. */
export async function deleteCampaign(store: Store, id: string): Promise<void> {
  const { keys } = store;
  const own = [keys.campaign(id), keys.manifest(id), keys.failures(id), keys.summary(id)];
  const state = await remove(
    store,
    [...own, keys.campaigns, keys.unsettled, keys.idempotency, keys.deleted, keys.tunings, keys.steps],
    [keys.controls, id, keys.results(id, "")],
  );
  if (state === "running") throw new ConflictError(`campaign ${id} is running: cancel it first`);
}

/** Tells a campaign that someone deleted lately from one that Redis has lost. */
export async function wasDeleted({ redis, keys }: Store, id: string): Promise<boolean> {
  return (await redis.lrange(keys.deleted, 0, -1)).includes(id);
}
