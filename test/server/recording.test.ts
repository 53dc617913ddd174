import { randomBytes } from "node:crypto";
import { campaignSchema, LocalInstances, planCampaign } from "@bafsa/campaign";
import * as queue from "@bafsa/queue";
import { afterAll, expect, test } from "vitest";
import { resultOf } from "../../packages/report/src/results.fixture.ts";
import { startRedis } from "../support/redis.ts";
import { generated } from "../support/services.ts";

const redis = await startRedis();
const store = queue.openStore({ url: redis.url, prefix: `test-${randomBytes(4).toString("hex")}` }, "wait");

afterAll(async () => {
  queue.closeStore(store);
  await redis.stop();
});

async function newCampaign() {
  const manifest = await planCampaign(campaignSchema.parse({ runs: 2, instances: generated(5) }), new LocalInstances());
  const { id } = await queue.createCampaign(store, manifest);
  const record = (results, failures = []) => queue.recordOutcomes(store, { campaign: id, cell: 0, results, failures });
  return { id, record, status: () => queue.readStatus(store, id) };
}

const failure = (run) => ({ cell: 0, run, reason: "broke", attempts: 3, host: { name: "h", cpu: "c" } });

test("a run delivered twice is counted once, and its first result stays", async () => {
  const { id, record, status } = await newCampaign();
  await record([resultOf({ run: 1, value: 10 })]);
  await record([resultOf({ run: 1, value: 99 })], [failure(1)]);
  expect(await status()).toMatchObject({ recorded: 1, failed: 0, revision: 1 });
  expect(await queue.readResults(store, id, 0, [1, 2])).toMatchObject([{ run: 1, value: 10 }]);
});

test("runs past the campaign's last are not counted", async () => {
  const { record, status } = await newCampaign();
  await record([resultOf({ run: 2 }), resultOf({ run: 3 })], [failure(4)]);
  expect(await status()).toMatchObject({ recorded: 1, failed: 0 });
});

test("a result replaces a failure", async () => {
  const { id, record, status } = await newCampaign();
  await record([], [failure(1), failure(2), failure(2)]);
  await record([resultOf({ run: 2 })]);
  expect(await status()).toMatchObject({ recorded: 1, failed: 1 });
  expect(await queue.readFailures(store, id)).toEqual([failure(1)]);
});

test("a campaign finishes only when it is complete and its table is of its last revision", async () => {
  const { id, record } = await newCampaign();
  await record([resultOf({ run: 1 })]);
  expect(await queue.settleCampaign(store, id, 1, { recorded: 1, failed: 0 })).toBeNull();
  await record([resultOf({ run: 2 })]);
  expect(await queue.settleCampaign(store, id, 1, { recorded: 2, failed: 0 })).toBeNull();
  expect(await queue.settleCampaign(store, id, 2, { recorded: 2, failed: 0 })).toBe("finished");
});

test("an older table does not replace a newer one", async () => {
  const { id } = await newCampaign();
  await queue.writeSummaryRows(store, id, 5, [[0, { runs: 2 }]]);
  await queue.writeSummaryRows(store, id, 4, [[0, { runs: 1 }]]);
  expect(await queue.readSummaryRows(store, id, [0])).toEqual([{ runs: 2 }]);
});

test("an instance of several chunks comes back whole", async () => {
  const bytes = randomBytes(2_500_000);
  await queue.storeInstance(store, { hash: "a".repeat(64), items: 1, bytes: bytes.length }, bytes);
  expect(bytes.equals(await queue.loadInstance(store, "a".repeat(64)))).toBe(true);
});

test("data of a newer format is refused", async () => {
  await store.redis.set(store.keys.format, queue.STORE_FORMAT + 1);
  await expect(queue.storeReady(store)).rejects.toThrow(/upgrade bafsa/);
});
