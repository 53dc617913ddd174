import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "@bafsa/qkp";
import { readRedisInfo } from "../redis/info.ts";
import { isConnected, type Store } from "../redis/store.ts";
import { isOutage, troubleOf } from "../redis/trouble.ts";

/** The version of everything under the key prefix. */
export const STORE_FORMAT = 1;

function connected(store: Store): Promise<void> {
  return new Promise((resolve, reject) => {
    if (isConnected(store)) return resolve();
    const settle = (error?: Error): void => {
      store.redis.off("ready", settle).off("error", refused);
      if (error) reject(error);
      else resolve();
    };
    const refused = (error: Error): void => {
      if (isMisconfigured(error)) settle(error);
    };
    store.redis.on("ready", settle).on("error", refused);
  });
}

function isMisconfigured(error: unknown): boolean {
  return ["password", "permission", "sentinel", "cluster"].includes(troubleOf(error)?.kind ?? "");
}

/** A full Redis must not keep out the services that can free it, or say why nothing moves. */
function unlessFull(error: unknown): void {
  if (!["memory", "disk", "replicas"].includes(troubleOf(error)?.kind ?? "")) throw error;
}

async function checkFormat({ redis, keys }: Store): Promise<void> {
  await redis.setnx(keys.format, STORE_FORMAT).catch(unlessFull);
  const format = (await redis.get(keys.format)) ?? STORE_FORMAT;
  if (Number(format) !== STORE_FORMAT) {
    throw new InputError(
      `Redis holds data of format ${format} under "${keys.prefix}", and this bafsa reads format ${STORE_FORMAT}: upgrade bafsa`,
    );
  }
}

async function checkEviction(store: Store): Promise<void> {
  const { evictionPolicy } = await readRedisInfo(store);
  if (evictionPolicy !== null && evictionPolicy !== "noeviction") {
    throw new InputError(
      `Redis's maxmemory-policy is ${evictionPolicy}, so it may delete jobs and results to make room: set it to noeviction`,
    );
  }
}

/** Without its channels a campaign would only crawl. These notices name no campaign, and so change nothing. */
async function checkChannels({ redis, keys }: Store): Promise<void> {
  const notice = JSON.stringify({ campaign: "", cell: 0 });
  await Promise.all([redis.publish(keys.controls, ""), redis.publish(keys.notices, notice)]).catch(unlessFull);
}

/** Waits for Redis as long as it takes, since services start in any order, and checks that it is fit to use. */
export async function storeReady(store: Store): Promise<void> {
  for (;;) {
    try {
      await connected(store);
      await checkEviction(store);
      await checkChannels(store);
      return await checkFormat(store);
    } catch (error) {
      const words = troubleOf(error)?.words;
      if (words && isMisconfigured(error)) throw new InputError(words);
      if (!isOutage(error)) throw error;
      await delay(200);
    }
  }
}
