import { BatchQueue } from "@bafsa/queue";
import { Redis } from "ioredis";
import { expect, test } from "vitest";
import { scripted } from "../../packages/campaign/src/pool/faulty.fixture.ts";
import { eventually } from "../support/services.ts";
import { waitWhile } from "./scripted-queue.ts";
import { installation, SLEEPER, submitEndless, untilMoving, untilQueue, untilStalled } from "./stalling.ts";

/** Submits 30 runs of a user's algorithm, of which the first never ends. */
async function submitOwnAlgorithm(api) {
  const { manifest, instances, modules } = await scripted({ 1: waitWhile("true") }, { runs: 30 });
  await api.upload({ manifest, instances });
  return { id: await api.submit(manifest), module: modules[0] };
}

test("runnable follows what new workers could take, and a stall is announced once across a restart", async (context) => {
  const { webhook, services } = await installation(context);
  const first = await services.api();
  const { id, module } = await submitOwnAlgorithm(first);
  await untilStalled(first, id, "no_aggregator");
  await untilQueue(first, { outstanding: 30, runnable: 0 });

  services.aggregator();
  expect(await untilStalled(first, id, "no_worker")).toBe("a worker");
  await untilQueue(first, { outstanding: 30, runnable: 30 });

  const plain = await services.worker();
  expect(await untilStalled(first, id, "no_algorithm")).toMatch(/^a worker that has scripted version/);
  await untilQueue(first, { outstanding: 30, runnable: 0 });
  // The autoscaler takes it away, and must not be asked for another at once.
  await plain.stop();
  const [stalled] = await webhook.until(id, "stalled");
  expect(stalled.text).not.toContain("scripted");
  await first.command.waitFor(/webhook delivered/);
  await first.command.stop();
  const api = await services.api();
  expect(await api.status(id)).toMatchObject({ waitingCause: "no_algorithm", runnable: 0 });

  await services.worker("--module", module);
  await untilQueue(api, { outstanding: 30, runnable: 30 });
  expect(await api.get("/metrics")).toMatch(/^bafsa_runs_runnable 30$/m);
  await api.post(`/api/campaigns/${id}/cancel`);
  const [, ended] = await webhook.until(id, "stalled", "unstalled");
  expect(ended.campaign).toMatchObject({ state: "cancelled", stalled: false });
});

test("a worker that declines batches gives its reason, and the campaign holds up no other", async (context) => {
  const { services, store } = await installation(context);
  services.aggregator();
  const api = await services.api();
  const id = await submitEndless(api, { priority: 5 });
  const [{ hash }] = (await api.get(`/api/campaigns/${id}/manifest`)).instances;
  const content = await fetch(`${api.url}/api/instances/${hash}/content`).then((reply) => reply.arrayBuffer());
  await store.redis.multi().del(store.keys.instance(hash)).hdel(store.keys.instances, hash).exec();
  const low = await submitEndless(api, { items: 21 });
  await services.worker("--module", SLEEPER);
  expect(await untilStalled(api, id, "declined")).toMatch(/says: instance \w+ is not in Redis: upload it again/);
  await untilMoving(api, low);
  expect(await api.status(id)).toMatchObject({ waitingCause: "declined", runnable: 0 });
  await api.post("/api/instances", new Uint8Array(content));
  await untilMoving(api, id);
  await api.until(low, { waitingCause: "priority", stalled: false });
});

test("an unknown cause is admitted, while a long run beside it raises no alarm", async (context) => {
  const { webhook, services, store } = await installation(context);
  services.aggregator();
  const api = await services.api();
  const { id: long, module } = await submitOwnAlgorithm(api);
  await services.worker("--module", module, "--module", SLEEPER);
  await eventually(async () => expect((await api.get("/api/workers")).workers[0].running).toHaveLength(1));
  const id = await submitEndless(api);
  await api.until(id, { waitingCause: "busy_workers", stalled: false });

  const { bull } = new BatchQueue(store);
  await bull.pause();
  await services.worker("--module", module, "--module", SLEEPER);
  expect(await untilStalled(api, id, "unknown")).toMatch(/no run has ended for 20 seconds.*cause is unknown/);
  expect(await api.status(long)).toMatchObject({ recorded: 0, waitingFor: null, stalled: false });
  await webhook.until(long);
  await bull.resume();
  await untilMoving(api, id);
});

test("a missing permission, a read-only Redis and one that does not answer are each named", async (context) => {
  const { redis, webhook, services, store } = await installation(context);
  services.aggregator();
  const [api] = await Promise.all([services.api(), services.worker("--module", SLEEPER)]);
  const id = await submitEndless(api);
  await untilMoving(api, id);

  // Only the recording of a run needs this command, so only the worker can tell.
  await store.redis.acl("SETUSER", "default", "-hsetnx");
  expect(await untilStalled(api, id, "redis_permission")).toMatch(/The Redis user may not/);
  await store.redis.acl("SETUSER", "default", "+hsetnx");
  await untilMoving(api, id);

  const other = await submitEndless(api);
  await untilMoving(api, other);
  process.kill(redis.pid, "SIGSTOP");
  const [stalled] = await webhook.until(other, "stalled").finally(() => process.kill(redis.pid, "SIGCONT"));
  expect(stalled.campaign).toMatchObject({ waitingCause: "redis_unreachable" });
  await webhook.until(other, "stalled", "unstalled");

  // As its own replica it never gets a primary's data, and keeps what it has.
  const admin = new Redis(redis.url);
  context.onTestFinished(() => admin.disconnect());
  await admin.replicaof("127.0.0.1", redis.port);
  await eventually(async () => {
    expect(await api.get("/metrics")).toMatch(/^bafsa_campaigns_stalled{cause="redis_read_only",.*} 2$/m);
    expect((await api.call("GET", `/api/campaigns/${id}`)).text).toContain("read-only replica");
  });
  await admin.replicaof("NO", "ONE");
  await untilMoving(api, id);
});
