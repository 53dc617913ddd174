import { script } from "../script.ts";
import type { Store } from "../store.ts";

const set = script<null>(`
if redis.call("EXISTS", KEYS[1]) == 0 then return end
redis.call("HSET", KEYS[1], "priority", ARGV[3])
redis.call("PUBLISH", ARGV[1], ARGV[2])`);

export async function setPriority(store: Store, id: string, priority: number): Promise<void> {
  await set(store, [store.keys.campaign(id)], [store.keys.controls, id, priority]);
}
