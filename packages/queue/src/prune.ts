import { readManifest } from "./campaigns/manifest.ts";
import { listInstances, type StoredInstance } from "./instances.ts";
import { readSchedulePlan, scheduleIds } from "./schedules/stored.ts";
import { script } from "./script.ts";
import type { Store } from "./store.ts";

const remove = script<null>(`
redis.call("UNLINK", KEYS[1])
redis.call("HDEL", KEYS[2], ARGV[1])`);

/** Deletes the instances that no campaign and no schedule names, and returns them. */
export async function pruneInstances(store: Store): Promise<StoredInstance[]> {
  const { redis, keys } = store;
  const unused = new Map((await listInstances(store)).map((instance) => [instance.hash, instance]));
  const plans = [
    ...(await scheduleIds(store)).map((id) => () => readSchedulePlan(store, id)),
    ...(await redis.zrange(keys.campaigns, 0, "-1")).map((id) => () => readManifest(store, id)),
  ];
  for (const read of plans) for (const { hash } of (await read())?.instances ?? []) unused.delete(hash);
  for (const hash of unused.keys()) await remove(store, [keys.instance(hash), keys.instances], [hash]);
  return [...unused.values()];
}
