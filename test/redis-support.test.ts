import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { startRedis } from "./support/redis.ts";

test("the tests' Redis carries a BullMQ job", async () => {
  const redis = await startRedis();
  const connection = new Redis(redis.url, { maxRetriesPerRequest: null });
  const options = { connection, prefix: `test-${crypto.randomUUID()}` };
  const queue = new Queue("doubling", options);
  const worker = new Worker("doubling", async (job) => job.data.value * 2, options);
  onTestFinished(async () => {
    await worker.close();
    await queue.obliterate({ force: true });
    await queue.close();
    connection.disconnect();
    await redis.stop();
  });
  const result = new Promise((resolve) => worker.once("completed", (_, value) => resolve(value)));
  await queue.add("double", { value: 21 });
  expect(await result).toBe(42);
});
