import { startPrivateRedis } from "@bafsa/queue";
import type { Lifetime } from "./lifetime.ts";

type RedisOptions = Parameters<typeof startPrivateRedis>[0];

/** A private Redis that is started again, on the same port and data, whenever it dies. */
export async function superviseRedis(options: RedisOptions, lifetime: Lifetime): Promise<{ url: string }> {
  let redis = await startPrivateRedis(options);
  let stopping = false;
  lifetime.add({
    stop(): Promise<void> {
      stopping = true;
      return redis.stop();
    },
  });
  async function restartOnExit(): Promise<void> {
    for (await redis.exited; !stopping; await redis.exited) {
      options.log("The private Redis ended unasked; starting it again.");
      redis = await startPrivateRedis({ ...options, port: redis.port });
    }
  }
  restartOnExit().catch(lifetime.end);
  return { url: redis.url };
}
