import { readFileSync, truncateSync } from "node:fs";
import { startAggregator } from "@bafsa/aggregator";
import * as queue from "@bafsa/queue";
import { expect, onTestFinished, test } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { startPrivateRedis } from "../../packages/queue/src/server/start.ts";
import { resultOf } from "../../packages/report/src/results.fixture.ts";
import { tempDir } from "../support/cli.ts";
import { eventually } from "../support/services.ts";
import { appendOnlyFile } from "./append-only-file.ts";

// Redis 7.0 leaves the start of a transaction in a file that was cut inside a command. It skips that part at the
// first start, and at the second applies it with the next transaction.
test.each([
  ["after the counts", "revision", [1, 2]],
  ["before the counts", "recorded", [2]],
])("counts are right when a write was torn %s", async (_, cutAt, madeBetweenStarts) => {
  const dataDir = tempDir();
  let redis = await startPrivateRedis({ dataDir, log: console.warn });
  const address = { url: redis.url, prefix: "torn" };
  const store = queue.openStore(address, "wait");
  onTestFinished(async () => {
    queue.closeStore(store);
    await redis.stop();
  });
  const restart = async (whileDown = () => {}) => {
    await redis.stop();
    whileDown();
    redis = await eventually(() => startPrivateRedis({ dataDir, port: redis.port, log: console.warn }));
  };
  const { id } = await queue.createCampaign(store, (await planned({ runs: 2 })).manifest);
  const record = (run) =>
    queue.recordOutcomes(store, { campaign: id, cell: 0, results: [resultOf({ run })], failures: [] });

  await record(1);
  await restart(() => truncateSync(appendOnlyFile(dataDir), readFileSync(appendOnlyFile(dataDir)).lastIndexOf(cutAt)));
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
