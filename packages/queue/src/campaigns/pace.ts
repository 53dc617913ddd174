import { script } from "../script.ts";
import type { Store } from "../store.ts";

const write = script<null>(`
if redis.call("HGET", KEYS[1], "state") == "running" then
  redis.call("HSET", KEYS[1], "rate", ARGV[1], "waitingFor", ARGV[2])
end`);

/** Stores how fast a running campaign goes, and why it does not. */
export async function writePace(
  store: Store,
  id: string,
  runsPerSecond: number,
  waitingFor: string | null,
): Promise<void> {
  await write(store, [store.keys.campaign(id)], [runsPerSecond, waitingFor ?? ""]);
}
