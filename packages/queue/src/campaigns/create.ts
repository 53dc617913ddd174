import { createHash } from "node:crypto";
import { campaignFingerprint, cellCount, type Manifest } from "@bafsa/campaign";
import { ConflictError, RedisMemoryError } from "../errors.ts";
import { newId } from "../id.ts";
import { ensureMemoryForRuns, LUA_PROMISED, runBytes } from "../redis/memory.ts";
import { LUA_NOW, script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { LUA_STEPS } from "./tunings.ts";

export interface CreateOptions {
  /** A second submission with the same key gives the first one's campaign. */
  idempotencyKey?: string;
  priority?: number;
  paused?: boolean;
}

export const LUA_CREATE = `${LUA_PROMISED}${LUA_STEPS}
local campaign, manifest, campaigns, unsettled, idempotency, tunings, steps = unpack(KEYS)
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
addStep(tunings, steps, campaign, id)
redis.pcall("PUBLISH", channel, id)
return id`;

const create = script<string | null>(LUA_CREATE);

/** What `LUA_CREATE` takes to make one campaign. */
export interface Creation {
  id: string;
  keys: string[];
  values: (string | number)[];
}

export async function creation(
  store: Store,
  manifest: Manifest,
  { idempotencyKey, priority = 0, paused = false }: CreateOptions,
  id: string = newId(),
): Promise<Creation> {
  const { redis, keys } = store;
  const key = idempotencyKey === undefined ? newId() : createHash("sha256").update(idempotencyKey).digest("hex");
  const fingerprint = campaignFingerprint(manifest);
  const fields = {
    name: manifest.name,
    state: paused ? "paused" : "running",
    cells: cellCount(manifest),
    runs: manifest.runs,
    priority,
    fingerprint,
    runBytes: runBytes(manifest),
    ...(manifest.tuning && { tuningId: manifest.tuning.id, tuning: JSON.stringify(manifest.tuning) }),
  };
  const ceiling = (await redis.hexists(keys.idempotency, key)) ? 0 : await ensureMemoryForRuns(store, manifest);
  return {
    id,
    keys: [
      keys.campaign(id),
      keys.manifest(id),
      keys.campaigns,
      keys.unsettled,
      keys.idempotency,
      keys.tunings,
      keys.steps,
    ],
    values: [
      keys.controls,
      id,
      key,
      JSON.stringify(manifest),
      keys.campaign(""),
      ceiling,
      ...Object.entries(fields).flat(),
    ],
  };
}

/** Stores the campaign and queues none of its runs, so that it takes no longer for a million runs than for one. */
export async function createCampaign(
  store: Store,
  manifest: Manifest,
  options: CreateOptions = {},
): Promise<{ id: string; created: boolean }> {
  const { redis, keys } = store;
  const { id: fresh, keys: touched, values } = await creation(store, manifest, options);
  const id = await create(store, touched, values);
  if (id === null)
    throw new RedisMemoryError("Redis has no room for this campaign: another has just taken what was left");
  if (id !== fresh && (await redis.hget(keys.campaign(id), "fingerprint")) !== campaignFingerprint(manifest)) {
    throw new ConflictError(`the idempotency key already belongs to campaign ${id}, which is a different campaign`);
  }
  return { id, created: id === fresh };
}
