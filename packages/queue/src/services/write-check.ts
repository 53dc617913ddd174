import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { STORE_FORMAT } from "./ready.ts";

const write = script<number>(`return redis.call("SETNX", KEYS[1], ARGV[1])`);

/** Fails as the recording of a run would. The key exists, so nothing changes, and no special permission is needed. */
export async function checkWritable(store: Store): Promise<void> {
  await write(store, [store.keys.format], [STORE_FORMAT]);
}

/** The folder in which Redis keeps its files, on its own machine. Null where CONFIG is not allowed. */
export function readRedisFolder({ redis }: Store): Promise<string | null> {
  return redis.config("GET", "dir").then(
    (reply) => (Array.isArray(reply) ? reply[1] : (reply as { dir?: string }).dir) ?? null,
    () => null,
  );
}
