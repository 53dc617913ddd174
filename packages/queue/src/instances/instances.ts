import { randomBytes } from "node:crypto";
import * as z from "zod";
import { ensureMemory } from "../redis/memory.ts";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";

export const storedInstanceSchema = z.object({
  hash: z
    .string()
    .regex(/^[0-9a-f]{64}$/, "an instance hash is 64 hexadecimal digits")
    .describe("The hash of the instance's content, by which campaigns name it"),
  items: z.int().describe("The number of items"),
  bytes: z.int().describe("The instance's stored size in bytes"),
  hasRules: z.boolean().optional().describe("Present, and true, if the content has rules"),
});
export type StoredInstance = z.infer<typeof storedInstanceSchema>;

// A list of chunks, since a Redis string ends at 512 MB and one long command would hold up every other client.
const CHUNK_BYTES = 1 << 20;
/** Redis's allocator rounds each chunk up. */
const ALLOCATED_PER_BYTE = 1.25;
const DRAFT_SECONDS = 600;

const publish = script<number>(`
local draft, content, instances = unpack(KEYS)
local hash, json, chunks = unpack(ARGV)
if redis.call("HEXISTS", instances, hash) == 1 then
  redis.call("UNLINK", draft)
  return 1
end
if redis.call("LLEN", draft) ~= tonumber(chunks) then return 0 end
redis.call("RENAME", draft, content)
redis.call("PERSIST", content)
redis.call("HSET", instances, hash, json)
return 1`);

export async function findInstance({ redis, keys }: Store, hash: string): Promise<StoredInstance | null> {
  const json = await redis.hget(keys.instances, hash);
  return json === null ? null : JSON.parse(json);
}

export async function listInstances({ redis, keys }: Store): Promise<StoredInstance[]> {
  return (await redis.hvals(keys.instances)).map((json) => JSON.parse(json));
}

/** Stores an encoded instance once. It appears whole or not at all; an interrupted upload expires. */
export async function storeInstance(store: Store, entry: StoredInstance, encoded: Uint8Array): Promise<void> {
  const { redis, keys } = store;
  if (await findInstance(store, entry.hash)) return;
  await ensureMemory(store, encoded.length * ALLOCATED_PER_BYTE, "this instance");
  const draft = `${keys.instance(entry.hash)}:draft:${randomBytes(6).toString("hex")}`;
  const chunks = Math.ceil(encoded.length / CHUNK_BYTES);
  for (let index = 0; index < chunks; index++) {
    const chunk = Buffer.from(encoded.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
    await Promise.all([redis.rpush(draft, chunk), redis.expire(draft, DRAFT_SECONDS)]);
  }
  const whole = await publish(
    store,
    [draft, keys.instance(entry.hash), keys.instances],
    [entry.hash, JSON.stringify(entry), chunks],
  );
  if (!whole) throw new Error(`part of instance ${entry.hash} was lost on its way to Redis: upload it again`);
}

/** The encoded instance, in memory that threads can share. */
export async function loadInstance(store: Store, hash: string): Promise<Uint8Array> {
  const missing = new Error(`instance ${hash} is not in Redis: upload it again`);
  const entry = await findInstance(store, hash);
  if (!entry) throw missing;
  const encoded = new Uint8Array(new SharedArrayBuffer(entry.bytes));
  for (let index = 0, at = 0; at < entry.bytes; index++) {
    const chunk = await store.redis.lindexBuffer(store.keys.instance(hash), index);
    if (!chunk) throw missing;
    encoded.set(chunk, at);
    at += chunk.length;
  }
  return encoded;
}
