import { readFileSync, truncateSync } from "node:fs";
import { startAggregator } from "@bafsa/aggregator";
import { startPrivateRedis } from "@bafsa/private-redis";
import * as queue from "@bafsa/queue";
import { expect, onTestFinished, test } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { appendOnlyFile } from "../../packages/private-redis/src/data/append-only-file.ts";
import { resultOf } from "../../packages/report/src/results.fixture.ts";
import { tempDir } from "../support/cli.ts";
import { eventually } from "../support/services.ts";

// Redis leaves the start of a transaction in a file that was cut inside a command. It skips that part at the
// first start, and at the second applies it with the next transaction.
async function tearableRedis() {
  const dataDir = tempDir();
  let redis = await startPrivateRedis({ dataDir, log: console.warn });
  const address = { url: redis.url, prefix: "torn" };
  const store = queue.openStore(address, "wait");
  onTestFinished(async () => {
    queue.closeStore(store);
    await redis.stop();
  });
  /** With `cutAt`, the file loses everything from the last place where that text stands. */
  const restart = async (cutAt?: string) => {
    await redis.stop();
    const file = appendOnlyFile(dataDir);
    if (cutAt) truncateSync(file, readFileSync(file).lastIndexOf(cutAt));
    redis = await eventually(() => startPrivateRedis({ dataDir, port: redis.port, log: console.warn }));
  };
  return { address, store, restart };
}

test.each([
  ["after the counts", "revision", [1, 2]],
  ["before the counts", "recorded", [2]],
])("counts are right when a write was torn %s", async (_, cutAt, madeBetweenStarts) => {
  const { address, store, restart } = await tearableRedis();
  const { id } = await queue.createCampaign(store, (await planned({ runs: 2 })).manifest);
  const record = (run) =>
    queue.recordOutcomes(store, { campaign: id, cell: 0, results: [resultOf({ run })], failures: [] });

  await record(1);
  await restart(cutAt);
  for (const run of madeBetweenStarts) await record(run);
  await restart();
  await record(1);
  expect((await queue.readStatus(store, id))?.recorded).toBeLessThanOrEqual(2);

  const aggregator = startAggregator({ redis: address, log: queue.createLogger("aggregator", "error") });
  onTestFinished(() => aggregator.stop());
  await eventually(async () =>
    expect(await queue.readStatus(store, id)).toMatchObject({ state: "finished", recorded: 2 }),
  );
});

test("a tick makes one campaign when its write was torn", async () => {
  const { store, restart } = await tearableRedis();
  const options = queue.scheduleOptionsSchema.parse({ cron: "0 22 * * *", seeds: "advance" });
  const id = await queue.addSchedule(store, options, (await planned()).manifest);
  const { due } = await queue.readSchedule(store, id);

  await queue.fireDue(store, id, due);
  await restart("LPUSH");
  const { campaign } = await queue.fireDue(store, id, due);
  await restart();
  expect(await queue.listCampaigns(store, { offset: 0, limit: 9 })).toMatchObject({ campaigns: [{ id: campaign }] });
  expect(await queue.readSchedule(store, id)).toMatchObject({ campaigns: 1, lastCampaign: campaign });
});

test.each([
  ["trigger", 2],
  ["tick", 1],
])("a campaign that comes back from a torn %s keeps its runs at the next tick", async (torn, campaigns) => {
  const { store, restart } = await tearableRedis();
  const { manifest } = await planned({ runs: 2 });
  const id = await queue.addSchedule(store, queue.scheduleOptionsSchema.parse({ cron: "0 22 * * *" }), manifest);
  const { due } = await queue.readSchedule(store, id);

  const { campaign } = await (torn === "tick" ? queue.fireDue(store, id, due) : queue.triggerSchedule(store, id));
  await restart("lastCampaign");
  await store.redis.multi().set("any", 1).set("transaction", 2).exec();
  await restart();
  await queue.recordOutcomes(store, { campaign, cell: 0, results: [resultOf({ run: 1 })], failures: [] });
  await queue.fireDue(store, id, due);
  expect(await queue.readStatus(store, campaign)).toMatchObject({ recorded: 1 });
  expect(await queue.listCampaigns(store, { offset: 0, limit: 9 })).toMatchObject({ total: campaigns });
});

test("a worker's report that ends in zeros is dropped", async () => {
  const { store } = await tearableRedis();
  await store.redis.hset(store.keys.workers, "early", "17\0\0\0", "late", `${Date.now()} 60000 {"id\0\0\0`);
  expect(await queue.listWorkers(store)).toEqual([]);
  expect(await store.redis.hlen(store.keys.workers)).toBe(0);
});
