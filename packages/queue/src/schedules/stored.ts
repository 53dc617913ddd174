import type { Manifest } from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { ConflictError } from "../errors.ts";
import { newId } from "../id.ts";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { withInstalledAlgorithms } from "./manifest.ts";
import type { ScheduleOptions, ScheduleStatus, Tick } from "./schema.ts";
import { nextTick, resolveAt } from "./times.ts";

const SCHEDULE_FORMAT = 1;
const MAX_SCHEDULES = 1000;
const TIMES_LISTED = 3;

export interface Schedule extends Omit<ScheduleStatus, "nextTimes"> {
  /** The earliest tick not yet dealt with. This is the truth; BullMQ's scheduler only wakes an API for it. */
  due: number | null;
  /** Grows with every change, so that of two APIs acting on the same sight only one succeeds. */
  revision: number;
}

const add = script<number>(`
local schedule, manifest, schedules = unpack(KEYS)
local id, now, limit, json = unpack(ARGV, 1, 4)
if redis.call("EXISTS", schedule) == 1 then return 1 end
if redis.call("ZCARD", schedules) >= tonumber(limit) then return 0 end
redis.call("SET", manifest, json)
redis.call("HSET", schedule, "state", "active", "campaigns", 0, "revision", 0, unpack(ARGV, 5))
redis.call("ZADD", schedules, now, id)
return 1`);

const move = script<null>(`
if redis.call("HGET", KEYS[1], "state") ~= ARGV[1] then return end
redis.call("HSET", KEYS[1], unpack(ARGV, 2))
redis.call("HINCRBY", KEYS[1], "revision", 1)`);

const remove = script<null>(`
redis.call("UNLINK", unpack(KEYS, 2))
redis.call("ZREM", KEYS[1], ARGV[1])`);

export async function addSchedule(
  store: Store,
  options: ScheduleOptions,
  manifest: Manifest,
  now: number = Date.now(),
): Promise<string> {
  if ((options.cron === null) === (options.at === null)) throw new InputError("a schedule takes either cron or at");
  const at = options.at === null ? null : new Date(resolveAt(options.at, options.timeZone, now)).toISOString();
  const settings = { ...options, name: options.name ?? manifest.name, at, createdAt: new Date(now).toISOString() };
  const fields = { format: SCHEDULE_FORMAT, settings: JSON.stringify(settings), due: nextTick(settings, now) ?? "" };
  const id = newId();
  const { keys } = store;
  const added = await add(
    store,
    [keys.schedule(id), keys.scheduleManifest(id), keys.schedules],
    [id, now, MAX_SCHEDULES, JSON.stringify(withInstalledAlgorithms(manifest)), ...Object.entries(fields).flat()],
  );
  if (!added) throw new ConflictError(`this server has its limit of ${MAX_SCHEDULES} schedules: remove some`);
  return id;
}

export async function readSchedule({ redis, keys }: Store, id: string): Promise<Schedule | null> {
  const fields = await redis.hgetall(keys.schedule(id));
  if (!fields.state) return null;
  if (Number(fields.format) !== SCHEDULE_FORMAT) {
    throw new ConflictError(`schedule ${id} has format ${fields.format}, which needs a newer bafsa`);
  }
  return {
    id,
    ...JSON.parse(fields.settings),
    state: fields.state,
    campaigns: Number(fields.campaigns),
    lastCampaign: fields.lastCampaign ?? null,
    due: fields.state === "active" ? Number(fields.due) : null,
    revision: Number(fields.revision),
  };
}

/** Newest first. */
export function scheduleIds({ redis, keys }: Store): Promise<string[]> {
  return redis.zrevrange(keys.schedules, 0, -1);
}

export function scheduleStatus({ due, revision: _, ...schedule }: Schedule): ScheduleStatus {
  const nextTimes: string[] = [];
  for (let tick = due; tick !== null && nextTimes.length < TIMES_LISTED; tick = nextTick(schedule, tick)) {
    nextTimes.push(new Date(tick).toISOString());
  }
  return { ...schedule, nextTimes };
}

export async function readScheduleManifest({ redis, keys }: Store, id: string): Promise<Manifest | null> {
  return JSON.parse((await redis.get(keys.scheduleManifest(id))) ?? "null");
}

/** Newest first. */
export async function readHistory(
  { redis, keys }: Store,
  id: string,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ ticks: Tick[]; total: number }> {
  const key = keys.scheduleHistory(id);
  const [ticks, total] = await Promise.all([redis.lrange(key, offset, offset + limit - 1), redis.llen(key)]);
  return { ticks: ticks.map((json) => JSON.parse(json)), total };
}

function refuseIfDone({ id, state }: Schedule, action: string): void {
  if (state === "done")
    throw new ConflictError(`cannot ${action} schedule ${id}: it was due only once, and that time has passed`);
}

export async function pauseSchedule(store: Store, schedule: Schedule): Promise<void> {
  refuseIfDone(schedule, "pause");
  await move(store, [store.keys.schedule(schedule.id)], ["active", "state", "paused"]);
}

/** Cron ticks that fell in the pause are not made up. A single time that fell in it is due at once. */
export async function resumeSchedule(store: Store, schedule: Schedule, now: number = Date.now()): Promise<void> {
  refuseIfDone(schedule, "resume");
  const due = schedule.cron === null ? [] : ["due", nextTick(schedule, now) ?? ""];
  await move(store, [store.keys.schedule(schedule.id)], ["paused", "state", "active", ...due]);
}

/** Its campaigns stay, and keep to their window. */
export async function removeSchedule(store: Store, id: string): Promise<void> {
  const { keys } = store;
  await remove(store, [keys.schedules, keys.schedule(id), keys.scheduleManifest(id), keys.scheduleHistory(id)], [id]);
}
