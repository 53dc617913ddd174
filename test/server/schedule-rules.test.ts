import { randomUUID } from "node:crypto";
import { campaignSchema, LocalInstances, planCampaign } from "@bafsa/campaign";
import * as queue from "@bafsa/queue";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { startRedis } from "../support/redis.ts";
import { eventually, generated } from "../support/services.ts";

const redis = await startRedis();
const plan = await planCampaign(
  campaignSchema.parse({ seed: 7, runs: 2, instances: generated(8) }),
  new LocalInstances(),
);
const log = queue.createLogger("test", "silent");
const NIGHT = { window: { from: "22:00", to: "07:00" } };
let address: queue.RedisAddress;
let store: queue.Store;

beforeEach(() => {
  address = { url: redis.url, prefix: randomUUID() };
  store = queue.openStore(address, "wait");
});
afterEach(() => queue.closeStore(store));
afterAll(() => redis.stop());

/** A time on a day long past, so that what users do in these tests comes after it. */
const day = (number, time = "22:00") => Date.parse(`2020-01-${10 + number}T${time}Z`);
const add = (options = {}, now = day(1, "12:00")) =>
  queue.addSchedule(store, queue.scheduleOptionsSchema.parse({ cron: "0 22 * * *", ...options }), plan, now);
const read = async (id) => (await queue.readSchedule(store, id)) as queue.Schedule;
const fire = (id, now) => queue.fireDue(store, id, now);
const started = async (id, now) => (await fire(id, now))?.campaign as string;
const history = async (id) => (await queue.readHistory(store, id, { offset: 0, limit: 500 })).ticks.reverse();
const campaigns = async () => (await queue.listCampaigns(store, { offset: 0, limit: 99 })).total;
const status = (id) => queue.readStatus(store, id);
const stateAt = (id, now) => queue.applyWindows(store, now).then(async () => (await status(id))?.state);

async function finish(id) {
  expect(await queue.settleCampaign(store, id, 0, { recorded: 2, failed: 0 })).toBe("finished");
}

test("a tick makes one campaign however often it is delivered, even once that campaign is deleted", async () => {
  const id = await add({ name: "nightly", overlap: "allow" });
  expect(await fire(id, day(1, "21:59"))).toBeNull();
  const fired = (await Promise.all([1, 2, 3, 4].map(() => started(id, day(1))))).filter(Boolean);
  expect([fired.length, await campaigns()]).toEqual([1, 1]);
  expect(await status(fired[0])).toMatchObject({ state: "running", schedule: { id, name: "nightly" } });
  await queue.changeState(store, fired[0], "cancel");
  await queue.deleteCampaign(store, fired[0]);
  expect([await fire(id, day(1)), await campaigns()]).toEqual([null, 0]);
});

test("of the ticks missed while everything was down, the latest runs and the others are recorded", async () => {
  const id = await add();
  await fire(id, day(4, "09:00"));
  expect((await history(id)).map(({ tick, skipped }) => [Date.parse(tick), skipped])).toEqual([
    [day(1), "missed"],
    [day(2), "missed"],
    [day(3), null],
  ]);
  expect([await campaigns(), (await read(id)).due]).toEqual([1, day(4)]);
});

test.each([
  [{ seeds: "advance" }, [7, "overlap", 8]],
  [{ seeds: "repeat" }, [7, "overlap", 7]],
  [{ seeds: "advance", overlap: "allow" }, [7, 8, 9]],
])("with %j, a first campaign that lasts two nights gives %j", async (options, expected) => {
  const id = await add(options);
  const first = await started(id, day(1));
  await fire(id, day(2));
  await finish(first);
  const last = await started(id, day(3));
  expect((await history(id)).map(({ seed, skipped }) => skipped ?? seed)).toEqual(expected);
  expect((await queue.readManifest(store, last))?.seed).toBe(expected[2]);
});

test("ticks that fall in a pause are not made up, but a single time is", async () => {
  const [nightly, once] = [await add(), await add({ cron: null, at: "22:00" })];
  for (const id of [nightly, once]) {
    await queue.pauseSchedule(store, await read(id));
    expect(await fire(id, day(2))).toBeNull();
    await queue.resumeSchedule(store, await read(id), day(3, "12:00"));
    await fire(id, day(3, "12:00"));
  }
  expect(await read(nightly)).toMatchObject({ state: "active", campaigns: 0, due: day(3) });
  expect(await read(once)).toMatchObject({ state: "done", campaigns: 1, due: null });
});

test("a window pauses in the morning and resumes at night, after any downtime and without its schedule", async () => {
  const id = await add(NIGHT);
  const campaign = await started(id, day(1));
  await queue.removeSchedule(store, id);
  expect(await stateAt(campaign, day(2, "06:59"))).toBe("running");
  expect(await stateAt(campaign, day(2, "07:00"))).toBe("paused");
  expect(await queue.settleCampaign(store, campaign, 0, { recorded: 0, failed: 0 })).toBe("paused");
  expect(await stateAt(campaign, day(4, "12:00"))).toBe("paused");
  expect((await status(campaign))?.waitingFor).toBe("its window, which opens at 2020-01-14T22:00:00.000Z");
  expect(await stateAt(campaign, day(6, "03:00"))).toBe("running");
  expect((await status(campaign))?.waitingFor).toBeNull();
});

test.each([
  ["pause", "paused", "23:00"],
  ["pause", "paused", "12:00"],
  ["cancel", "cancelled", "23:00"],
  ["cancel", "cancelled", "12:00"],
] as const)("a window never undoes a user's %s (%s at %s)", async (transition, state, time) => {
  const campaign = await started(await add(NIGHT), day(1));
  await queue.applyWindows(store, day(2, time));
  await queue.changeState(store, campaign, transition);
  for (const now of [day(3, "12:00"), day(3, "23:00")]) expect(await stateAt(campaign, now)).toBe(state);
  expect((await status(campaign))?.waitingFor).toBeNull();
});

test("outside the window a late tick waits, while a trigger or a resume runs until the next closing", async () => {
  const hoursOn = (hours) => Date.now() + hours * 3_600_000;
  const [from, to] = [2, 4].map((hours) => new Date(hoursOn(hours)).toISOString().slice(11, 16));
  const id = await add({ window: { from, to } });
  const late = await started(id, Date.now());
  expect(await status(late)).toMatchObject({ state: "paused", waitingFor: expect.stringMatching(/its window/) });
  await queue.changeState(store, late, "resume");
  const triggered = (await queue.triggerSchedule(store, id))?.campaign;
  for (const campaign of [late, triggered]) expect(await stateAt(campaign, hoursOn(1))).toBe("running");
  for (const campaign of [late, triggered]) expect(await stateAt(campaign, hoursOn(5))).toBe("paused");
});

test("after an upgrade a schedule goes on with the installed version, or says why it cannot", async () => {
  const id = await add({ overlap: "allow" });
  const [configuration] = plan.configurations;
  const storedBy = (other) =>
    store.redis.set(
      store.keys.scheduleManifest(id),
      JSON.stringify({ ...plan, configurations: [{ ...configuration, ...other }] }),
    );
  await storedBy({ version: configuration.version + 1, parameters: { population: 11 } });
  const tick = await fire(id, day(1));
  expect(tick?.versions).toEqual({ bafsa: configuration.version });
  expect((await queue.readManifest(store, tick?.campaign as string))?.configurations).toEqual([
    { ...configuration, parameters: { ...configuration.parameters, population: 11 } },
  ]);
  await storedBy({ parameters: { retired: 1 } });
  expect(await fire(id, day(2))).toMatchObject({ skipped: "refused", reason: expect.stringMatching(/retired/) });
  expect(await read(id)).toMatchObject({ state: "active", due: day(3) });
});

test("BullMQ's schedulers deliver a cron again and again, and a single time once", async () => {
  const cron = await add({ cron: "* * * * * *" }, Date.now());
  const once = await add({ cron: null, at: new Date(Date.now() + 1500).toISOString() }, Date.now());
  const ticks = new queue.TickQueue(store);
  for (const id of [cron, once]) await ticks.arm(await read(id));
  expect((await ticks.armed()).get(once)).toBe((await read(once)).due);
  const seen: string[] = [];
  const consumer = queue.consumeTicks({ redis: address, log }, async (id) => void seen.push(id));
  await eventually(() => expect(seen.filter((id) => id === cron).length).toBeGreaterThan(2));
  await consumer.close();
  expect(seen.filter((id) => id === once)).toHaveLength(1);
});
