import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readRecords, runCli } from "../support/cli.ts";
import { startRedis } from "../support/redis.ts";
import { inOrder, outdated, releases, repeatable, roughly } from "../support/releases.ts";
import { eventually, servicesOn } from "../support/services.ts";

const redis = await startRedis();
afterAll(() => redis.stop());

async function load(commands, prefix) {
  const client = new Redis(redis.url);
  const argument = (value) => (typeof value === "string" ? value : Buffer.from(value.base64, "base64"));
  try {
    for (const [command, key, ...values] of commands)
      await client.call(command, `${prefix}:${key}`, ...values.map(argument));
  } finally {
    client.disconnect();
  }
}

describe.each(releases)("Redis data of release $version", ({ version, expected, redisCommands, copy }) => {
  const services = servicesOn(redis.url);
  const named = (list, name) => list.find(({ status }) => status.name === name);
  let api: Awaited<ReturnType<typeof services.api>>;
  beforeAll(async () => {
    await load(redisCommands, services.address.prefix);
    services.aggregator();
    [api] = await Promise.all([services.api(), services.worker()]);
  });
  afterAll(() => services.stop());

  test("every campaign opens whole", async () => {
    const { campaigns } = await api.get("/api/campaigns");
    expect(campaigns.map(({ id }) => id)).toEqual(expected.campaigns.map(({ status }) => status.id));
    for (const { status, manifest, rows, records } of expected.campaigns) {
      // The revision counts writes, and an upgrade may make some.
      const { revision, ...lasting } = status;
      const path = `/api/campaigns/${status.id}`;
      expect(await api.get(path)).toMatchObject(lasting);
      expect(await api.get(`${path}/manifest`)).toMatchObject(manifest);
      expect(inOrder(await api.records(status.id))).toMatchObject(inOrder(records));
      await eventually(async () => expect((await api.get(`${path}/summary`)).rows).toMatchObject(roughly(rows)));
    }
  });

  test("the command that submitted a campaign finds it again, and downloads its runs", async () => {
    const cwd = copy();
    const { status, records } = named(expected.campaigns, "finished");
    // As after Ctrl-C, when the campaign went on at the server.
    rmSync(join(cwd, "from-server", "runs.jsonl"));
    const done = await runCli(["run", "finished.yaml", "--server", api.url, "--out", "from-server"], { cwd });
    expect(done).toMatchObject({ code: 0, stderr: expect.stringContaining(status.id) });
    expect(inOrder(readRecords(join(cwd, "from-server")))).toMatchObject(inOrder(records));
  });

  test("a finished campaign is exported with its instances", async () => {
    const cwd = copy();
    const { status, manifest, records } = named(expected.campaigns, "finished");
    expect(await runCli(["export", status.id, "--server", api.url, "--out", "out"], { cwd })).toMatchObject({
      code: 0,
    });
    expect(JSON.parse(readFileSync(join(cwd, "out", "campaign.json"), "utf8"))).toMatchObject(manifest);
    expect(inOrder(readRecords(join(cwd, "out")))).toMatchObject(inOrder(records));
    for (const { hash, items } of manifest.instances) {
      const content = readFileSync(join(cwd, "out", "instances", `${hash}.qkpb`));
      expect(await api.post("/api/instances", content)).toMatchObject({ hash, items });
    }
  });

  test.for(expected.folders.slice(1))(
    "the paused, $name campaign resumes unless a version that it needs is gone",
    async (folder) => {
      const { name, kept, records } = folder;
      const { status, manifest, records: stored } = named(expected.campaigns, name);
      const gone = outdated(manifest, records.slice(kept), (await api.get("/api/algorithms")).algorithms);
      await api.post(`/api/campaigns/${status.id}/resume`);
      if (gone.length > 0) {
        await api.until(status.id, { failed: 0, waitingFor: expect.stringContaining(`bafsa ${version}`) });
        await api.post(`/api/campaigns/${status.id}/cancel`);
      } else {
        await api.until(status.id, { state: "finished", failed: 0 });
        expect(repeatable(await api.records(status.id))).toMatchObject(repeatable(records));
      }
      const now = await api.records(status.id);
      for (const record of stored) expect(now).toContainEqual(expect.objectContaining(record));
    },
  );

  test("schedules open whole, and go on with their stored targets and the installed versions", async () => {
    for (const { status, manifest, history } of expected.schedules) {
      const path = `/api/schedules/${status.id}`;
      expect(await api.get(path)).toMatchObject(status);
      expect(await api.get(`${path}/manifest`)).toMatchObject(manifest);
      expect(await api.get(`${path}/history`)).toMatchObject(history);
    }
    const { status, manifest } = named(expected.schedules, "nightly");
    const { campaign, seed, versions } = await api.post(`/api/schedules/${status.id}/trigger`);
    const { algorithms } = await api.get("/api/algorithms");
    expect(seed).toBe(manifest.seed + 1);
    for (const { algorithm } of manifest.configurations) {
      expect(versions[algorithm]).toBe(algorithms.find(({ name }) => name === algorithm).version);
    }
    await api.until(campaign, { state: "finished", failed: 0, priority: status.priority });
    expect((await api.get(`/api/campaigns/${campaign}/manifest`)).instances).toMatchObject(manifest.instances);
    const resumed = await api.post(`/api/schedules/${status.id}/resume`);
    const inItsZone = (time) => new Date(time).toLocaleTimeString("en-GB", { timeZone: status.timeZone });
    expect(resumed.nextTimes.map(inItsZone)).toEqual(Array(3).fill("22:00:00"));
  });
});
