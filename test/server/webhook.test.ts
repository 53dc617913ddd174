import { randomUUID } from "node:crypto";
import * as queue from "@bafsa/queue";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { deliver, parseWebhook } from "../../apps/api/src/background/webhook.ts";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { startReceiver } from "../support/receiver.ts";
import { startRedis } from "../support/redis.ts";
import { eventually, generated, servicesOn } from "../support/services.ts";

const redis = await startRedis();
afterAll(() => redis.stop());
const log = queue.createLogger("test", "silent");

function ownStore(address = { url: redis.url, prefix: randomUUID() }) {
  const store = queue.openStore(address, "wait");
  onTestFinished(() => queue.closeStore(store));
  return store;
}

async function finishCampaign(store) {
  const { id } = await queue.createCampaign(store, (await planned({ runs: 2 })).manifest);
  expect(await queue.settleCampaign(store, id, 0, { recorded: 2, failed: 0 })).toBe("finished");
}

test("the webhook outlasts a kill, a silent receiver and an error, and stays out of the log", async () => {
  const receiver = await startReceiver(
    (response, count) => count > 2 && response.writeHead(count > 3 ? 204 : 500).end(),
  );
  const services = servicesOn(redis.url, { BAFSA_WEBHOOK_URL: `${receiver.url.replace("//", "//me:s3cret@")}/t0ken` });
  const store = ownStore(services.address);
  try {
    services.aggregator();
    const [first] = await Promise.all([services.api(), services.worker()]);
    const id = await first.submit({ runs: 2, instances: generated(8) });
    await eventually(() => expect(receiver.requests).toHaveLength(1));
    await first.command.stop("SIGKILL");
    const second = await services.api();
    await second.command.waitFor(/webhook delivered/);
    const [{ body }] = receiver.requests;
    expect(body).toMatchObject({ event: "campaign.finished", campaign: { id, state: "finished", recorded: 2 } });
    const headers = { "bafsa-delivery": body.delivery, authorization: `Basic ${btoa("me:s3cret")}` };
    expect(receiver.requests).toMatchObject(Array(4).fill({ path: "/t0ken", headers, body }));
    expect(await store.redis.zcard(store.keys.announcements)).toBe(0);
    expect(second.command.output.stderr).toMatch(/TimeoutError.*status 500/s);
    expect(first.command.output.stderr + second.command.output.stderr).not.toMatch(/s3cret|t0ken/);
  } finally {
    receiver.close();
    await services.stop();
  }
});

test("nothing is queued for a webhook unless an API has had one", async () => {
  const store = ownStore();
  await finishCampaign(store);
  expect(await queue.claimAnnouncements(store, 10, 0)).toEqual([]);
});

test("a webhook that keeps failing is given up after 36 attempts, and its redirect is not followed", async () => {
  const store = ownStore();
  await queue.expectAnnouncements(store);
  await finishCampaign(store);
  const receiver = await startReceiver((response) => response.writeHead(307, { Location: "/elsewhere" }).end());
  for (let round = 0; round < 40; round++) {
    const [stored] = await store.redis.zrange(store.keys.announcements, 0, "0");
    if (stored) await store.redis.zadd(store.keys.announcements, 0, stored);
    for (const due of await queue.claimAnnouncements(store, 10, 0)) {
      await deliver(store, parseWebhook(`${receiver.url}/hook`), due, log);
    }
  }
  receiver.close();
  expect(receiver.requests.map(({ path }) => path)).toEqual(Array(36).fill("/hook"));
  expect(new Set(receiver.requests.map(({ body }) => body.delivery)).size).toBe(1);
});
