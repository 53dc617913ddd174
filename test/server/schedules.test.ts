import { ScheduleClient } from "@bafsa/library/client/schedules";
import { startPrivateRedis } from "@bafsa/private-redis";
import { closeStore, openStore, TickQueue } from "@bafsa/queue";
import { afterAll, expect, test } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { runCli, tempDir } from "../support/cli.ts";
import { startRedis } from "../support/redis.ts";
import { campaignFile, eventually, generated, servicesOn } from "../support/services.ts";

const campaign = { name: "nightly", runs: 2, seed: 5, instances: generated(8) };
const inSeconds = (seconds) => new Date(Math.ceil(Date.now() / 1000 + seconds) * 1000);

const redis = await startRedis();
const shared = servicesOn(redis.url);
const api = await shared.api();
const cli = (...args) => runCli([...args, "--server", api.url], { env: { TZ: "Asia/Tokyo" } });
const schedule = async (...args) => JSON.parse((await cli("schedule", ...args, "--json")).stdout);

/** The campaign as a manifest. Planning it would start a thread in the API, by when a schedule's time may have passed. */
async function readyOn(server) {
  const { manifest, instances } = await planned(campaign);
  await server.upload({ manifest, instances });
  return manifest;
}

afterAll(async () => {
  await shared.stop();
  await redis.stop();
});

test.concurrent("a schedule fires exactly once across a kill of every service and a restart of Redis", async () => {
  const dataDir = tempDir();
  let own = await startPrivateRedis({ dataDir, log: console.warn });
  const before = servicesOn(own.url);
  const services = [before.aggregator(), ...(await Promise.all([before.worker(), before.api()]))] as const;
  const campaign = await readyOn(services[2]);
  const time = inSeconds(4);
  const cron = `${time.getUTCSeconds()} ${time.getUTCMinutes()} ${time.getUTCHours()} * * *`;
  const added = [
    await services[2].post("/api/schedules", { cron, overlap: "allow", campaign }),
    await services[2].post("/api/schedules", { at: time.toISOString(), campaign }),
  ];
  await Promise.all([services[0], services[1], services[2].command].map((service) => service.stop("SIGKILL")));
  await own.stop();
  await eventually(() => expect(Date.now()).toBeGreaterThan(time.getTime()));

  own = await startPrivateRedis({ dataDir, log: console.warn });
  const after = servicesOn(own.url, { BAFSA_PREFIX: before.address.prefix });
  try {
    after.aggregator();
    const [one, two] = await Promise.all([after.api(), after.api(), after.worker()]);
    for (const { id } of added) {
      await eventually(async () => expect((await one.get(`/api/schedules/${id}`)).campaigns).toBe(1));
      const { lastCampaign } = await two.get(`/api/schedules/${id}`);
      await one.until(lastCampaign, { state: "finished", recorded: 2, schedule: { id } });
    }
    await Promise.all([one, two].map(({ command }) => command.stop("SIGKILL")));
    const three = await after.api();
    // Once a later schedule has fired, this API has had its chance to repeat the first two.
    const later = await three.post("/api/schedules", { at: inSeconds(2).toISOString(), campaign });
    await eventually(async () => expect((await three.get(`/api/schedules/${later.id}`)).state).toBe("done"));
    expect((await three.get("/api/campaigns")).total).toBe(3);
    for (const { id } of added) {
      expect((await three.get(`/api/schedules/${id}/history`)).ticks).toMatchObject([{ tick: time.toISOString() }]);
    }
  } finally {
    await after.stop();
    await own.stop();
  }
});

test.concurrent("the commands add, list, pause, trigger, show, resume and remove", async () => {
  const file = campaignFile(campaign);
  const added = await schedule("add", file, "--cron", "0 22 29 2 *", "--window", "22:00-7:00", "--seeds", "advance");
  expect(added).toMatchObject({ name: "nightly", timeZone: "Asia/Tokyo", window: { from: "22:00", to: "07:00" } });
  expect(added.nextTimes.map((time) => time.slice(5))).toEqual(Array(3).fill("02-29T13:00:00.000Z"));
  expect((await cli("schedule", "list")).stdout).toMatch(/nightly +active +0 22 29 2 \* +\d+-02-29 22:00 +Asia\/Tokyo/);
  expect(await schedule("pause", "nightly")).toMatchObject({ state: "paused", nextTimes: [] });
  await api.post(`/api/schedules/${added.id}/trigger`);
  const tick = await schedule("trigger", added.id);
  expect(await api.get(`/api/campaigns/${tick.campaign}/manifest`)).toMatchObject({ seed: 6 });
  expect((await cli("schedule", "show", "nightly")).stdout).toMatch(new RegExp(`${tick.campaign} +6 +triggered`));
  expect(await schedule("resume", "nightly")).toMatchObject({ state: "active" });
  await schedule("remove", "nightly");
  expect(await cli("schedule", "show", "nightly")).toMatchObject({ code: 2 });
  expect(await api.status(tick.campaign)).toMatchObject({ schedule: { id: added.id, name: "nightly" } });
});

test("run --at leaves a schedule, whose BullMQ scheduler comes back if lost and goes with it", async () => {
  const { stdout } = await cli(
    "run",
    campaignFile(campaign),
    "--at",
    "2099-07-01T22:00",
    "--time-zone",
    "Europe/Lisbon",
  );
  const [id] = stdout.match(/[0-9a-f]{12}/) as string[];
  const store = openStore(shared.address, "wait");
  const ticks = new TickQueue(store);
  const armedFor = (time) => eventually(async () => expect((await ticks.armed()).get(id)).toBe(time));
  await armedFor(Date.parse("2099-07-01T21:00Z"));
  await ticks.disarm(id);
  await armedFor(Date.parse("2099-07-01T21:00Z"));
  await api.call("DELETE", `/api/schedules/${id}`);
  await armedFor(undefined);
  closeStore(store);
});

test("a schedule's id stays one part of the path", async () => {
  const { id } = await api.post("/api/schedules", { at: "2099-07-01T22:00", campaign });
  await expect(new ScheduleClient(api.url).remove(`${id}?`)).rejects.toThrow();
  expect(await api.get(`/api/schedules/${id}`)).toMatchObject({ id });
});

test("a second schedule of one name is added with a warning that names the first", async () => {
  const add = () => cli("run", campaignFile(campaign), "--name", "twice", "--at", "2099-07-01T22:00");
  const [first, second] = [await add(), await add()];
  expect(first.stderr).not.toContain("warning");
  expect(second.stderr).toContain(`warning: schedule ${first.stdout.match(/[0-9a-f]{12}/)} has the same name`);
});

test("a schedule that is always due by the time an API looks still gets its scheduler, which fires it", async () => {
  const { id } = await api.post("/api/schedules", { cron: "* * * * * *", campaign });
  const store = openStore(shared.address, "wait");
  const { bull } = new TickQueue(store);
  await eventually(async () => expect((await bull.getJobScheduler(id))?.iterationCount).toBeGreaterThan(1));
  closeStore(store);
  await api.call("DELETE", `/api/schedules/${id}`);
});

test("an API resumes a campaign when its window is open", async () => {
  const [from, to] = [3600, 7200].map((seconds) => inSeconds(seconds).toISOString().slice(11, 16));
  const campaign = await readyOn(api);
  const { id } = await api.post("/api/schedules", { at: inSeconds(2).toISOString(), window: { from, to }, campaign });
  await eventually(async () => expect((await api.get(`/api/schedules/${id}`)).state).toBe("done"));
  const { lastCampaign } = await api.get(`/api/schedules/${id}`);
  await api.until(lastCampaign, { state: "paused", waitingFor: expect.stringMatching(/its window/) });
  // Moving the window stands in for the hour's wait.
  const store = openStore(shared.address, "wait");
  const open = JSON.stringify({ from: to, to: from, timeZone: "UTC" });
  await store.redis.hset(store.keys.campaign(lastCampaign), "window", open);
  closeStore(store);
  await api.until(lastCampaign, { state: "running" });
});

test.each([
  [{}, /either cron or at/],
  [{ cron: "0 22 * * *", at: "22:00" }, /either cron or at/],
  [{ cron: "0 25 * * *" }, /cron: .*25/],
  [{ at: "2001-01-01T00:00Z" }, /has passed/],
  [{ at: "22:00", timeZone: "Mars/Olympus" }, /timeZone: .*Mars/],
  [{ at: "22:00", window: { from: "22:00", to: "24:30" } }, /window.to: .*24:30/],
  [{ at: "22:00", webhookUrl: "x" }, /webhookUrl: unknown key/],
  [{ at: "22:00", campaign: { instances: ["a.txt"] } }, /a server opens no files/],
])("the schedule %j is refused by name", async (options, message) => {
  const { status, json } = await api.call("POST", "/api/schedules", { campaign, ...options });
  expect([status, json.error]).toEqual([400, expect.stringMatching(message)]);
});
