import type { Store } from "./store.ts";
import { troubleOf } from "./trouble.ts";

export interface RedisInfo {
  /** Null if it does not tell. */
  usedBytes: number | null;
  /** Its maxmemory, or else its machine's memory. Null where it tells neither. */
  limitBytes: number | null;
  /** Null where a managed Redis does not tell, as with `appendOnly`. */
  evictionPolicy: string | null;
  appendOnly: boolean | null;
}

/** By INFO, because a managed Redis has no CONFIG. */
export async function readRedisInfo({ redis }: Store): Promise<RedisInfo> {
  const text = await redis.info().catch((error: Error) => {
    if (troubleOf(error)?.kind === "permission" || error.message.startsWith("ERR unknown command")) return "";
    throw error;
  });
  const field = (name: string): string | null => new RegExp(`^${name}:(\\S+)`, "m").exec(text)?.[1] ?? null;
  const [used, appendOnly] = [field("used_memory"), field("aof_enabled")];
  return {
    // Redis leaves its write buffers out when it compares its memory with maxmemory.
    usedBytes: used === null ? null : Number(used) - Number(field("mem_not_counted_for_evict")),
    limitBytes: Number(field("maxmemory")) || Number(field("total_system_memory")) || null,
    evictionPolicy: field("maxmemory_policy"),
    appendOnly: appendOnly === null ? null : appendOnly === "1",
  };
}
