import { LUA_NOW, script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { LUA_ANNOUNCE } from "./announcements.ts";
import type { CampaignState } from "./status.ts";

const settle = script<CampaignState | null>(`${LUA_ANNOUNCE}
local campaign, unsettled, webhook, announcements = unpack(KEYS)
local channel, id, revision, recorded, failed = unpack(ARGV)
local stored = redis.call("HMGET", campaign, "state", "revision", "cells", "runs")
local state = stored[1]
if stored[2] ~= revision then return false end
redis.call("HSET", campaign, "recorded", recorded, "failed", failed)
if (state == "running" or state == "paused") and recorded + failed >= stored[3] * stored[4] then
  ${LUA_NOW}
  state = "finished"
  redis.call("HSET", campaign, "state", state, "finishedAt", now)
  announce(webhook, announcements, campaign, id, now)
  redis.pcall("PUBLISH", channel, id)
end
if state == "running" then return false end
redis.call("SREM", unsettled, id)
return state`);

/**
 * Declares that the stored table is that of `revision`. `counts` are those of the runs stored at that revision, and
 * replace the running counts, which a write torn by a power cut can leave short. Finishes the campaign if it is
 * complete. Returns its state if it needs no more attention, and null if it is running or has changed since.
 */
export function settleCampaign(
  store: Store,
  id: string,
  revision: number,
  counts: { recorded: number; failed: number },
): Promise<CampaignState | null> {
  const { keys } = store;
  return settle(
    store,
    [keys.campaign(id), keys.unsettled, keys.webhook, keys.announcements],
    [keys.controls, id, revision, counts.recorded, counts.failed],
  );
}

/** Whether the campaign is at rest, and its stored table has all its results. */
export async function isSettled({ redis, keys }: Store, id: string): Promise<boolean> {
  // The set is small, and users' ACLs do not allow SISMEMBER.
  return !(await redis.smembers(keys.unsettled)).includes(id);
}
