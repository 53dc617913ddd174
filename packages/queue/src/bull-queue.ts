import { Queue, type QueueOptions } from "bullmq";
import type { Store } from "./store.ts";

/** A BullMQ queue on the store's connection, which fails or waits as the store does. */
export function openBullQueue<Data>(
  { redis, keys }: Store,
  name: string,
  settings?: QueueOptions["settings"],
): Queue<Data> {
  const queue = new Queue<Data>(name, {
    connection: redis,
    prefix: keys.bull,
    settings,
    skipWaitingForReady: true,
    skipVersionCheck: true,
  });
  queue.on("error", () => {});
  return queue;
}
