import * as queue from "@bafsa/queue";
import { pack } from "msgpackr";
import { expect, onTestFinished, test } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { resultOf } from "../../packages/report/src/results.fixture.ts";
import { eventually, generated, serverForFile } from "../support/services.ts";

const { services, api } = await serverForFile();

test("a campaign with an unreadable result says so, holds up no other, and goes on once it is readable", async () => {
  const store = queue.openStore(services.address, "wait");
  onTestFinished(() => queue.closeStore(store));
  const { manifest } = await planned({ runs: 2 });
  // No worker has this version, so the test alone records its runs.
  manifest.configurations[0].version = 999;
  const { id } = await queue.createCampaign(store, manifest);
  const record = (run) =>
    queue.recordOutcomes(store, { campaign: id, cell: 0, results: [resultOf({ run })], failures: [] });
  const results = store.keys.results(id, 0);
  await store.redis.hset(results, 1, pack([99]));
  await store.redis.hincrby(store.keys.campaign(id), "revision", 1);

  await eventually(async () => expect((await api.status(id)).waitingFor).toMatch(/run 1 is stored in format 99/));
  expect(await api.status(id)).toMatchObject({ waitingCause: "set_aside", stalled: true, runnable: 0 });
  const other = await api.submit({ runs: 3, instances: generated(8) });
  await eventually(async () => expect(await api.status(other)).toMatchObject({ state: "finished", recorded: 3 }));

  await store.redis.hdel(results, 1);
  await record(1);
  await record(2);
  await eventually(async () =>
    expect(await api.status(id)).toMatchObject({ state: "finished", recorded: 2, waitingFor: null }),
  );
});
