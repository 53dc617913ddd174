import { cellCount, type Manifest } from "@bafsa/campaign";
import { RedisMemoryError } from "../errors.ts";
import { readRedisInfo } from "./info.ts";
import { script } from "./script.ts";
import type { Store } from "./store.ts";

/** The rest is for the queue, connections and errors in the estimate. */
const USABLE_SHARE = 0.85;

/** Lua for the bytes that running and paused campaigns have yet to store. `stem` starts every campaign's key. */
export const LUA_PROMISED = `
local function promised(campaigns, stem)
  local bytes = 0
  for _, id in ipairs(redis.call("ZRANGE", campaigns, 0, -1)) do
    local f = redis.call("HMGET", stem .. id, "state", "cells", "runs", "recorded", "runBytes")
    if f[1] == "running" or f[1] == "paused" then bytes = bytes + (f[2] * f[3] - f[4]) * (f[5] or 1000) end
  end
  return bytes
end`;

const promised = script<number>(`${LUA_PROMISED}
return promised(KEYS[1], ARGV[1])`);

export function promisedBytes(store: Store): Promise<number> {
  return promised(store, [store.keys.campaigns], [store.keys.campaign("")]);
}

/** The estimated size of the mean run: its fields, a bit for each item, and a trace that lengthens with the instance. */
export function runBytes({ instances }: Manifest): number {
  const total = instances.reduce((sum, { items }) => sum + 750 + items / 8 + 2 * Math.min(items, 4000), 0);
  return Math.ceil(total / instances.length);
}

function megabytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

/** Refuses `bytes` more if Redis lacks the room. Returns how much may be promised to others with `bytes` still fitting. */
export async function ensureMemory(store: Store, bytes: number, what: string): Promise<number> {
  // In this order, a run recorded between the two readings counts twice, and never not at all.
  const [owed, { usedBytes, limitBytes }] = await Promise.all([promisedBytes(store), readRedisInfo(store)]);
  if (usedBytes === null || limitBytes === null) return Number.MAX_SAFE_INTEGER;
  const ceiling = Math.floor(limitBytes * USABLE_SHARE) - usedBytes - bytes;
  if (owed <= ceiling) return ceiling;
  throw new RedisMemoryError(
    `Redis has no room for ${what} (about ${megabytes(bytes)}): it holds ${megabytes(usedBytes)}, unfinished campaigns ` +
      `will add ${megabytes(owed)}, and bafsa uses at most ${USABLE_SHARE * 100}% of its ${megabytes(limitBytes)}. ` +
      "Delete or cancel campaigns, or give Redis more memory.",
  );
}

/** Refuses `extraRuns` more runs of each configuration on each instance if Redis lacks the room for their results. */
export function ensureMemoryForRuns(
  store: Store,
  manifest: Manifest,
  extraRuns: number = manifest.runs,
): Promise<number> {
  const runs = cellCount(manifest) * extraRuns;
  return ensureMemory(store, runs * runBytes(manifest), `${runs} runs`);
}
