import { MAX_RUNS } from "@bafsa/campaign";
import { type PrivateRedis, startPrivateRedis } from "@bafsa/private-redis";
import { closeStore, openStore, type Store, storeReady } from "@bafsa/queue";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tempDir } from "../support/cli.ts";
import { apiAt, eventually, generated, servicesOn } from "../support/services.ts";

const options = { dataDir: tempDir(), maxMemory: "20mb", log: () => {} };
const instances = generated(20);
let redis: PrivateRedis;
let services: ReturnType<typeof servicesOn>;
let store: Store;
let api: ReturnType<typeof apiAt> & { command: ReturnType<typeof services.start> };

beforeAll(async () => {
  redis = await startPrivateRedis(options);
  services = servicesOn(redis.url);
  store = openStore(services.address, "wait");
  await redis.stop();
  const command = services.start("api", "--port", 0);
  api = { ...apiAt((await command.waitFor(/"url":"([^"]+)"/))[1]), command };
});
afterAll(async () => {
  closeStore(store);
  await services.stop();
  await redis.stop();
});

const READS = ["/health", "/metrics", "/api/campaigns", "/api/workers", "/api/queue", "/queues/api/queues"];
const WRITES = ["/api/campaigns", "/api/instances", "/api/campaigns/0123456789ab/cancel"];

async function expectUnavailable() {
  const calls = [...READS.map((path) => api.call("GET", path)), ...WRITES.map((path) => api.call("POST", path, {}))];
  for (const { status, headers } of await Promise.all(calls)) {
    expect([status, headers.get("Retry-After")]).toEqual([503, "1"]);
  }
}

const recovered = () => eventually(() => Promise.all(READS.map(api.get)));

async function remove(id) {
  await api.post(`/api/campaigns/${id}/cancel`);
  expect((await api.call("DELETE", `/api/campaigns/${id}`)).status).toBe(200);
}

test("routes answer 503 before Redis starts, while it is frozen and once it is killed, and recover", async () => {
  await expectUnavailable();
  redis = await startPrivateRedis({ ...options, port: redis.port });
  await recovered();
  process.kill(redis.pid, "SIGSTOP");
  await expectUnavailable().finally(() => process.kill(redis.pid, "SIGCONT"));
  await recovered();
  process.kill(redis.pid, "SIGKILL");
  await redis.exited;
  await expectUnavailable();
  redis = await startPrivateRedis({ ...options, port: redis.port });
  await recovered();
});

test("metrics count the runs of running campaigns, and no label holds an id", async () => {
  const ids = [await api.submit({ runs: 7, instances }), await api.submit({ runs: 100, instances })];
  await api.post(`/api/campaigns/${ids[1]}/pause`);
  await api.call("GET", `/no/${ids[0]}`);
  const text = await api.get("/metrics");
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      "bafsa_runs_outstanding 7",
      "bafsa_campaigns_running 1",
      "bafsa_workers 0",
      `bafsa_redis_memory_limit_bytes ${20 * 2 ** 20}`,
      'bafsa_http_request_duration_seconds_count{method="POST",route="/api/campaigns/:id/pause",status="200"} 1',
    ]),
  );
  for (const id of ids) {
    expect(text).not.toContain(id);
    await remove(id);
  }
});

test("room is kept for accepted campaigns, also against submissions at the same moment", async () => {
  const large = { runs: 12_000, instances };
  const submit = (key) => api.call("POST", "/api/campaigns", large, { "Idempotency-Key": key });
  const keys = ["a", "b", "c"];
  const replies = await Promise.all(keys.map(submit));
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 507, 507]);
  const winner = replies.findIndex(({ status }) => status === 201);
  const { id } = replies[winner].json;
  expect(await submit(keys[winner])).toMatchObject({ status: 200, json: { id } });
  await api.post(`/api/campaigns/${id}/pause`);
  expect(await submit("d")).toMatchObject({ status: 507, json: { error: expect.stringContaining("12000 runs") } });
  await remove(id);
  await remove(await api.submit(large));
});

test("a full Redis refuses campaigns and uploads, and lets campaigns be cancelled and deleted", async () => {
  const id = await api.submit({ instances });
  await store.redis.config("SET", "maxmemory", 1);
  try {
    expect((await api.call("POST", "/api/campaigns", { instances })).status).toBe(507);
    expect((await api.call("POST", "/api/instances", "2\n1 1\n5\n\n0\n3\n1 2\n")).status).toBe(507);
    await Promise.all(READS.map(api.get));
    await remove(id);
  } finally {
    await store.redis.config("SET", "maxmemory", options.maxMemory);
  }
});

test.each([
  [{ runs: MAX_RUNS / 2 + 1, instances: generated(20, 2) }, /5,?000,?000/],
  [{ instances: generated(1_000_001) }, /1,?000,?000/],
  [{ instances: generated(100_000) }, /50,?000,?000/],
])("a campaign past a limit is refused by name: %#", async (campaign, limit) => {
  expect(await api.call("POST", "/api/campaigns", campaign)).toMatchObject({
    status: 400,
    json: { error: expect.stringMatching(limit) },
  });
});

test("a service refuses a Redis that evicts, and warns of one that does not persist, with no need of CONFIG", async () => {
  expect(api.command.output.stderr).not.toContain("appendonly");
  await store.redis.config("SET", "maxmemory-policy", "volatile-lru");
  await store.redis.config("SET", "appendonly", "no");
  await store.redis.acl("SETUSER", "default", "-config");
  await expect(storeReady(store)).rejects.toThrow(/volatile-lru.*noeviction/);
  const { code, stderr } = await services.aggregator().exited;
  expect(code).toBe(2);
  expect(stderr).toMatch(/"level":"warn".*appendonly yes/);
});
