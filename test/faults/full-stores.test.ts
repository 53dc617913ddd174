import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, type TestContext, test } from "vitest";
import { comparableRecords, readRecords, runCliOk, startCli, tempDir, written } from "../support/cli.ts";
import { campaignFile, eventually, generated, startUp } from "../support/services.ts";
import { fillMemory, mountSmallDisk } from "./full-redis.ts";
import { scriptedQueue, waitWhile } from "./scripted-queue.ts";
import {
  announcements,
  endless,
  installation,
  SLEEPER,
  submitEndless,
  untilMoving,
  untilQueue,
  untilStalled,
} from "./stalling.ts";

const succeeds = async (api, ...args) => (await runCliOk([...args, "--server", api.url])).stdout;

async function expectExport(api, id) {
  const out = tempDir();
  await succeeds(api, "export", id, "--out", out);
  expect(readRecords(out)).toHaveLength((await api.status(id)).recorded);
  expect(await api.get(`/api/campaigns/${id}/export?format=csv`)).toContain("instance");
}

function smallDisk(context: TestContext) {
  const disk = mountSmallDisk();
  if (!disk) return context.skip("this user may not mount a tmpfs");
  context.onTestFinished(disk.unmount);
  return disk;
}

test("a full Redis is named everywhere, announced once by two APIs, and asked little", async (context) => {
  const { redis, webhook, services, store } = await installation(context);
  services.aggregator();
  const [api] = await Promise.all([services.api(), services.api(), services.worker("--module", SLEEPER)]);
  const follower = services.start(
    "run",
    campaignFile(endless()),
    "--module",
    SLEEPER,
    "--server",
    api.url,
    "--out",
    tempDir(),
  );
  const [, id] = await follower.waitFor(/Following campaign (\w+)/);
  await untilMoving(api, id);

  const makeRoom = await fillMemory(redis.url);
  const words = await untilStalled(api, id, "redis_full");
  const refusals = async () => Number(/errorstat_OOM:count=(\d+)/.exec(await store.redis.info("errorstats"))?.[1]);
  const before = await refusals();
  expect(words).toMatch(/Redis is full: delete campaigns, or raise its maxmemory/);
  expect(await succeeds(api, "status", id)).toContain(`waiting for ${words}`);
  await eventually(() => expect(follower.output.stderr).toContain(`waiting for ${words}`));
  await untilQueue(api, { runnable: 0 });
  const [stalled] = await webhook.until(id, "stalled");
  expect(stalled).toMatchObject({ text: expect.stringContaining(words), campaign: { waitingFor: words } });
  // A loop without a pause is refused thousands of times a second, and the announcement takes ten.
  expect((await refusals()) - before).toBeLessThan(2000);

  await makeRoom();
  await untilMoving(api, id);
  await follower.waitFor(/The campaign goes on/);
  await webhook.until(id, "stalled", "unstalled");
});

test("a worker that holds results for a full Redis is not idle, and says what it drops once Redis is gone", async () => {
  const gate = written("gate", "shut");
  const script = { 1: waitWhile(`readFileSync(${JSON.stringify(gate)}, "utf8") === "shut"`) };
  const { redis, worker, untilStarts } = await scriptedQueue(script, { runs: 1 });
  const command = await worker("--exit-when-idle", "8s");
  await untilStarts(1, 1);
  await fillMemory(redis.url);
  writeFileSync(gate, "open");
  await command.waitFor(/holding them/);
  expect(await Promise.race([command.exited, delay(10_000, "still there")])).toBe("still there");
  await redis.stop();
  const { code, stdout, stderr } = await command.exited;
  expect([code, stdout + stderr]).toEqual([0, expect.stringMatching(/"runs":1,.*will be made again/)]);
});

test("services start on a full Redis, and bafsa's own commands make room", async (context) => {
  const { services, store } = await installation(context);
  const first = await services.api();
  const large = await first.submit({ instances: generated(1500) });
  const id = await submitEndless(first);
  await first.command.stop();
  // Below what it holds by a part of the large instance, and by more than the connections' buffers vary.
  const used = Number(/used_memory:(\d+)/.exec(await store.redis.info("memory"))?.[1]);
  await store.redis.config("SET", "maxmemory", used - 500_000);

  services.aggregator();
  const [api] = await Promise.all([services.api(), services.worker("--module", SLEEPER)]);
  await untilStalled(api, id, "redis_full");
  expect(await succeeds(api, "list")).toContain("Redis is full");
  await expectExport(api, large);
  await succeeds(api, "cancel", large);
  await succeeds(api, "delete", large);
  await succeeds(api, "prune");
  await untilMoving(api, id);
});

test("up names its full disk, can be read and restarted on it, and goes on once there is room", async (context) => {
  const disk = smallDisk(context);
  const webhook = await announcements(context);
  const data = join(disk.path, "data");
  const env = { REDIS_URL: "", ...webhook.env };
  // Its log is on the same disk, as after `bafsa up 2> up.log`.
  const wrapper = ["sh", "-c", 'exec "$@" 2>> "$0"', join(disk.path, "up.log")];
  const up = () =>
    startUp(["--data", data, "--threads", 1, "--module", SLEEPER], {
      env: { ...env, BAFSA_LOG_LEVEL: "debug" },
      wrapper,
    });
  const first = await up();
  const id = await submitEndless(first.api);
  await untilMoving(first.api, id);
  const safe = await first.api.records(id);
  await untilMoving(first.api, id);

  await disk.fill(readFileSync(join(data, "redis.url"), "utf8").trim());
  const words = await untilStalled(first.api, id, "redis_disk");
  expect(words).toMatch(/cannot write to its disk/);
  expect(words).toContain(data);
  for (const refused of [first.api.call("POST", `/api/campaigns/${id}/pause`), first.api.call("GET", "/health")]) {
    expect(await refused).toMatchObject({ status: 503, json: { error: expect.stringContaining(data) } });
  }
  await expectExport(first.api, id);
  expect((await webhook.until(id, "stalled"))[0].text).toContain(data);
  disk.free();
  await untilMoving(first.api, id);
  await webhook.until(id, "stalled", "unstalled");

  await disk.fill(readFileSync(join(data, "redis.url"), "utf8").trim());
  expect((await first.command.stop()).code).toBe(0);
  await disk.fill();
  const elsewhere = join(disk.path, "new");
  const fresh = await startCli(["up", "--port", 0, "--data", elsewhere], { env }).exited;
  expect(fresh).toMatchObject({ code: 2, stderr: expect.stringContaining(`the disk that holds ${elsewhere} is full`) });
  const second = await up();
  await untilStalled(second.api, id, "redis_disk");
  disk.free();
  await untilMoving(second.api, id);
  expect(await second.api.records(id)).toEqual(expect.arrayContaining(safe));
  await second.command.stop();
});

test("an API asks another Redis for the folder on its full disk", async (context) => {
  const disk = smallDisk(context);
  const { redis, services } = await installation(context, disk.path);
  const api = await services.api();
  const id = await submitEndless(api);
  await disk.fill(redis.url);
  expect(await untilStalled(api, id, "redis_disk")).toContain(`The folder is ${disk.path}`);
});

test("a run on threads names its folder's full disk, and goes on or resumes with nothing damaged", async (context) => {
  const disk = smallDisk(context);
  const [out, undisturbed] = [join(disk.path, "results"), tempDir()];
  const file = campaignFile({ ...endless(), runs: 120 });
  const run = (folder) => startCli(["run", file, "--module", SLEEPER, "--threads", 2, "--out", folder]);
  const reference = run(undisturbed);
  const first = run(out);
  await eventually(() => expect(readRecords(out)).not.toEqual([]));
  await disk.fill();
  await first.waitFor(/waiting/);
  expect(first.output.stderr).toContain(`the disk mounted at ${disk.path}, which holds the folder ${out}, is full`);
  disk.free();
  await first.waitFor(/The results can be written again/);
  await disk.fill();
  await first.waitFor(/again[\s\S]*waiting/);
  await first.stop("SIGKILL");
  expect(await run(out).exited).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is full.*same command again/),
  });
  disk.free();
  expect([(await run(out).exited).code, (await reference.exited).code]).toEqual([0, 0]);
  expect(comparableRecords(out)).toEqual(comparableRecords(undisturbed));
});
