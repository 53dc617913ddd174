import { setTimeout as delay } from "node:timers/promises";
import { FullDiskError } from "./folder.ts";
import { type PrivateRedisOptions, startPrivateRedis } from "./start.ts";

const FULL_DISK_RETRY_MS = 1000;

/** A private Redis that is started again, on the same port and data, whenever it dies. On a full disk, it waits for room. */
export async function superviseRedis(
  options: PrivateRedisOptions,
  onFailedRestart: (error: unknown) => void,
): Promise<{ url: string; stop(): Promise<void> }> {
  let redis = await startPrivateRedis(options);
  let stopping = false;
  async function restart(): Promise<void> {
    for (let attempt = 1; !stopping; attempt++) {
      try {
        redis = await startPrivateRedis({ ...options, port: redis.port });
        return;
      } catch (error) {
        if (!(error instanceof FullDiskError)) throw error;
        if (attempt === 1) options.log(`${error.message} Trying again every second.`);
        await delay(FULL_DISK_RETRY_MS);
      }
    }
  }
  async function restartOnExit(): Promise<void> {
    for (await redis.exited; !stopping; await redis.exited) {
      options.log("The private Redis stopped unexpectedly; starting it again.");
      await restart();
    }
  }
  restartOnExit().catch(onFailedRestart);
  return {
    url: redis.url,
    stop(): Promise<void> {
      stopping = true;
      return redis.stop();
    },
  };
}
