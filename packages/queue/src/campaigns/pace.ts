import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import type { Wait } from "./waiting.ts";

/** Lua that forgets the pace of the campaign whose key is `campaign`. A pace does not outlive a change of state. */
export const LUA_FORGET_PACE = `redis.call("HDEL", campaign, "rate", "waitingFor", "waitingCause", "runnableAtMost")`;

const pace = script<null>(`
if redis.call("HGET", KEYS[1], "state") == "running" then
  redis.call("HSET", KEYS[1], "rate", ARGV[1], "waitingFor", ARGV[2], "waitingCause", ARGV[3], "runnableAtMost", ARGV[4])
end`);

/** Stores how fast a running campaign goes, why it does not, and any limit on the runs that count as work for new workers. */
export async function writePace(
  store: Store,
  id: string,
  runsPerSecond: number,
  wait: Wait | null,
  runnableAtMost: number | null,
): Promise<void> {
  await pace(
    store,
    [store.keys.campaign(id)],
    [runsPerSecond, wait?.words ?? "", wait?.cause ?? "", runnableAtMost ?? ""],
  );
}
