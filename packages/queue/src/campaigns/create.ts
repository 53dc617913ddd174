import { createHash, randomBytes } from "node:crypto";
import { campaignFingerprint, cellCount, type Manifest } from "@bafsa/campaign";
import { ConflictError } from "../conflict.ts";
import { ensureRoom, LUA_PROMISED, NoRoomError, runBytes } from "../room.ts";
import { LUA_NOW, script } from "../script.ts";
import type { Store } from "../store.ts";

export interface CreateOptions {
  /** A second submission with the same key gives the first one's campaign. */
  idempotencyKey?: string;
  priority?: number;
  paused?: boolean;
}

const create = script<string | null>(`${LUA_PROMISED}
local campaign, manifest, campaigns, unsettled, idempotency = unpack(KEYS)
local channel, id, key, json, stem, ceiling = unpack(ARGV, 1, 6)
local earlier = redis.call("HGET", idempotency, key)
if earlier then return earlier end
if promised(campaigns, stem) > tonumber(ceiling) then return false end
${LUA_NOW}
redis.call("HSET", idempotency, key, id)
redis.call("SET", manifest, json)
redis.call("HSET", campaign, "key", key, "createdAt", now, "recorded", 0, "failed", 0, "revision", 0, unpack(ARGV, 7))
redis.call("ZADD", campaigns, now, id)
redis.call("SADD", unsettled, id)
redis.call("PUBLISH", channel, id)
return id`);

/** Stores the plan and nothing else, so that it takes no longer for a million runs than for one. */
export async function createCampaign(
  store: Store,
  manifest: Manifest,
  { idempotencyKey, priority = 0, paused = false }: CreateOptions = {},
): Promise<{ id: string; created: boolean }> {
  const { redis, keys } = store;
  const fresh = randomBytes(6).toString("hex");
  const key = idempotencyKey === undefined ? fresh : createHash("sha256").update(idempotencyKey).digest("hex");
  const fingerprint = campaignFingerprint(manifest);
  const fields = {
    name: manifest.name,
    state: paused ? "paused" : "running",
    cells: cellCount(manifest),
    runs: manifest.runs,
    priority,
    fingerprint,
    runBytes: runBytes(manifest),
  };
  const ceiling = (await redis.hexists(keys.idempotency, key)) ? 0 : await ensureRoom(store, manifest);
  const id = await create(
    store,
    [keys.campaign(fresh), keys.manifest(fresh), keys.campaigns, keys.unsettled, keys.idempotency],
    [keys.controls, fresh, key, JSON.stringify(manifest), keys.campaign(""), ceiling, ...Object.entries(fields).flat()],
  );
  if (id === null) throw new NoRoomError("Redis has no room for this campaign: another has just taken what was left");
  if (id !== fresh && (await redis.hget(keys.campaign(id), "fingerprint")) !== fingerprint) {
    throw new ConflictError(`the idempotency key already belongs to campaign ${id}, which is a different campaign`);
  }
  return { id, created: id === fresh };
}
