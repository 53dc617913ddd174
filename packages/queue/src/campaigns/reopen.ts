import { cellCount, checkSize, type Manifest } from "@bafsa/campaign";
import { ConflictError } from "../errors.ts";
import { ensureMemoryForRuns } from "../redis/memory.ts";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { LUA_FORGET_PACE } from "./pace.ts";

// The revision skips a number: the aggregator sees a gap in its notices, and reads the campaign again.
const LUA_REOPEN = `
local campaign, unsettled, failures = unpack(KEYS)
local controls, notices, id = unpack(ARGV, 1, 3)
local function reopen()
  if redis.call("HGET", campaign, "state") == "finished" then
    redis.call("HSET", campaign, "state", "running")
    redis.call("HDEL", campaign, "finishedAt")
    ${LUA_FORGET_PACE}
  end
  redis.call("SADD", unsettled, id)
  local revision = redis.call("HINCRBY", campaign, "revision", 2)
  redis.pcall("PUBLISH", notices, cjson.encode({ campaign = id, cell = 0, revision = revision }))
  redis.pcall("PUBLISH", controls, id)
end`;

const retry = script<null>(`${LUA_REOPEN}
if redis.call("UNLINK", failures) == 0 then return end
redis.call("HSET", campaign, "failed", 0)
reopen()`);

const extend = script<number | null>(`${LUA_REOPEN}
local runs = tonumber(redis.call("HGET", campaign, "runs"))
if not runs or runs >= tonumber(ARGV[4]) then return runs end
redis.call("HSET", campaign, "runs", ARGV[4])
reopen()
return tonumber(ARGV[4])`);

function reopenKeys({ keys }: Store, id: string): string[] {
  return [keys.campaign(id), keys.unsettled, keys.failures(id)];
}

/** Forgets the failures, so that those runs are made again. A paused or cancelled campaign stays so. */
export async function retryFailed(store: Store, id: string): Promise<void> {
  await retry(store, reopenKeys(store, id), [store.keys.controls, store.keys.notices, id]);
}

/** Raises the runs of each cell to `runs`: a total, so that a repeated request adds nothing. */
export async function extendCampaign(store: Store, id: string, manifest: Manifest, runs: number): Promise<void> {
  checkSize(cellCount(manifest), runs);
  if (runs > manifest.runs) await ensureMemoryForRuns(store, manifest, runs - manifest.runs);
  const now = await extend(store, reopenKeys(store, id), [store.keys.controls, store.keys.notices, id, runs]);
  if (now !== null && now > runs) {
    throw new ConflictError(`campaign ${id} has ${now} runs already, and cannot go down to ${runs}`);
  }
}
