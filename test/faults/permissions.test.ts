import { afterAll, expect, onTestFinished, test } from "vitest";
import { NEEDED_COMMANDS } from "../../packages/queue/src/redis/permissions.ts";
import { runCli } from "../support/cli.ts";
import { documentedAcl } from "../support/documented-acl.ts";
import { eventually, generated, startUp } from "../support/services.ts";
import { startFaultyRedis } from "./faulty-redis.ts";

const CAMPAIGN = { runs: 4, maxIterations: 4, instances: generated(20) };
const redis = await startFaultyRedis();
afterAll(redis.stop);
const admin = redis.admin();
const allow = (...rules: string[]) => admin.acl("SETUSER", "bafsa", ...rules);
const env = { REDIS_URL: redis.url.replace(/\/\/.*@/, "//bafsa:PASSWORD@"), BAFSA_PREFIX: "bafsa" };
const MANAGED = ["reset", "on", ">PASSWORD", "~*", "&*", "+@all", "-@dangerous"];

async function up(rules: string[]) {
  await admin.flushall();
  await allow(...rules);
  const server = await startUp(["--threads", 1], { env });
  onTestFinished(async () => void (await server.command.stop()));
  return server;
}

/** What the log holds beyond its notes, lines that are not JSON included. */
const complaints = (stderr: string) => stderr.split("\n").filter((line) => line && !line.includes('"level":"info"'));

test("the documented ACL serves a campaign, its controls, a schedule, export, bull-board and delete", async () => {
  const rules = documentedAcl("server/access.md");
  expect(rules.filter((rule) => rule.startsWith("+"))).toEqual(NEEDED_COMMANDS.map((command) => `+${command}`));
  await admin.acl("LOG", "RESET");
  const { command, api } = await up(["reset", ...rules]);
  const id = await api.submit(CAMPAIGN, "?paused=true");
  const control = (action: string, body?: object) => api.post(`/api/campaigns/${id}/${action}`, body);
  await control("priority", { priority: 3 });
  await control("cancel");
  await control("resume");
  await api.until(id, { state: "finished", recorded: 4 });
  await control("retry");
  await control("extend", { runs: 6 });
  await api.until(id, { state: "finished", recorded: 6 });

  const schedule = `/api/schedules/${(await api.post("/api/schedules", { cron: "*/2 * * * * *", overlap: "allow", campaign: CAMPAIGN })).id}`;
  await eventually(async () => expect((await api.get("/api/campaigns")).total).toBeGreaterThan(1));
  const { jobs } = (await api.get("/queues/api/queues?activeQueue=batches&status=completed")).queues[0];
  // Without INFO, Redis's memory is not known.
  expect(await api.get("/metrics")).not.toMatch(/^bafsa_redis_memory_used_bytes /m);
  for (const path of ["/api/queue", "/api/workers", "/api/instances", "/api/schedules"]) await api.get(path);
  for (const path of [jobs[0].id, `${jobs[0].id}/logs`]) await api.get(`/queues/api/queues/batches/${path}`);
  await api.get("/queues/api/queues?activeQueue=ticks&status=latest");
  for (const action of ["pause", "resume", "trigger"]) await api.post(`${schedule}/${action}`);
  await api.get(`${schedule}/history`);
  expect((await api.call("DELETE", schedule)).status).toBeLessThan(300);
  await eventually(async () => expect(await admin.zcard("bafsa:bull:ticks:repeat")).toBe(0));

  expect(await api.records(id)).toHaveLength(6);
  for (const part of ["summary", "charts", "failures", "export?format=csv"])
    await api.get(`/api/campaigns/${id}/${part}`);
  expect((await api.call("DELETE", `/api/campaigns/${id}`)).status).toBeLessThan(300);
  await api.post("/api/instances/prune");

  expect(complaints((await command.stop()).stderr)).toEqual([expect.stringContaining("INFO")]);
  const refused = ((await admin.acl("LOG", 128)) as string[][]).map((entry) => entry[entry.indexOf("object") + 1]);
  expect(refused.filter((name) => !/^(info|client\b.*)$/.test(name))).toEqual([]);
});

test("a user without the channels or the keys stops at the start, and is told what to add", async () => {
  for (const [rule, service, advice] of [
    ["resetchannels", "api", "add &bafsa:* to its ACL"],
    ["resetkeys", "worker", "add ~bafsa:* to its ACL"],
  ]) {
    await allow(...MANAGED, rule);
    const { code, stderr } = await runCli([service, ...(service === "api" ? ["--port", 0] : [])], { env });
    expect([
      code,
      stderr
        .trim()
        .split("\n")
        .find((line) => line.startsWith("error")),
    ]).toEqual([2, expect.stringContaining(advice)]);
  }
});

test("a user without INFO works, and a permission taken away later is named and leaves nothing half made", async () => {
  const { command, api } = await up(MANAGED);
  const id = await api.submit(CAMPAIGN, "?paused=true");
  expect(complaints(command.output.stderr)).toEqual([expect.stringContaining("INFO")]);

  // The script sets the state before it adds to a set.
  await allow("-sadd", "resetchannels");
  expect(await api.call("POST", `/api/campaigns/${id}/resume`)).toMatchObject({
    status: 503,
    json: { error: expect.stringContaining("add +sadd") },
  });
  expect(await api.status(id)).toMatchObject({ state: "paused" });
  await command.waitFor(/add \+publish \+sadd \+subscribe &bafsa:\* to its ACL/);

  await allow("+sadd");
  await api.post(`/api/campaigns/${id}/resume`);
  await api.until(id, { state: "finished", recorded: 4 });
  await allow("allchannels");
  await eventually(async () => expect(await admin.pubsub("NUMSUB", "bafsa:controls")).toEqual(["bafsa:controls", 2]));
});

test("a worker that Redis refuses asks again only a few times a second", async () => {
  const { api } = await up(MANAGED);
  await allow("-rpoplpush");
  const refusals = async () =>
    Number(/errorstat_(?:ERR|NOPERM):count=(\d+)/.exec(await admin.info("errorstats"))?.[1] ?? 0);
  await admin.config("RESETSTAT");
  const id = await api.submit(CAMPAIGN);
  await eventually(async () => expect(await refusals()).toBeGreaterThan(0));
  // The worker's reports, one a second, are the clock.
  const reports = new Set();
  await eventually(async () => expect(reports.add(String(await admin.hvals("bafsa:workers"))).size).toBeGreaterThan(2));
  expect(await refusals()).toBeLessThan(50);
  await allow("+rpoplpush");
  await api.until(id, { state: "finished", recorded: 4 });
});
