import { InputError } from "@bafsa/qkp";
import type { Logger } from "pino";
import { isConnected, isOutage, type Store } from "./store.ts";

/** The version of everything under the key prefix. */
export const STORE_FORMAT = 1;

/** Logs each outage once, and its end. */
export function watchConnection({ redis }: Store, log: Logger): void {
  let down = false;
  redis.on("error", (error: Error & { code?: string }) => {
    const { host, port } = redis.options;
    if (!down) log.warn({ host, port, reason: error.message || error.code }, "Redis does not answer; trying again");
    down = true;
  });
  redis.on("ready", () => {
    if (down) log.info("Redis answers again");
    down = false;
  });
}

function connected(store: Store): Promise<void> {
  return new Promise((resolve, reject) => {
    if (isConnected(store)) return resolve();
    const settle = (error?: Error): void => {
      store.redis.off("ready", settle).off("error", refused);
      if (error) reject(error);
      else resolve();
    };
    const refused = (error: Error): void => {
      if (/^(WRONGPASS|NOAUTH)/.test(error.message)) settle(new InputError("Redis refuses the password in REDIS_URL"));
    };
    store.redis.on("ready", settle).on("error", refused);
  });
}

async function checkFormat({ redis, keys }: Store): Promise<void> {
  await redis.setnx(keys.format, STORE_FORMAT).catch((error: Error) => {
    // A full Redis must not keep out the services that can free it.
    if (!error.message.startsWith("OOM")) throw error;
  });
  const format = (await redis.get(keys.format)) ?? STORE_FORMAT;
  if (Number(format) !== STORE_FORMAT) {
    throw new InputError(
      `Redis holds data of format ${format} under "${keys.prefix}", and this bafsa reads format ${STORE_FORMAT}: upgrade bafsa`,
    );
  }
}

/** Waits for Redis as long as it takes, since services start in any order, and checks that its data is ours to read. */
export async function storeReady(store: Store): Promise<void> {
  for (;;) {
    await connected(store);
    try {
      return await checkFormat(store);
    } catch (error) {
      if (!isOutage(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }
}
