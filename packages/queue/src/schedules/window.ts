import { LUA_FORGET_PACE } from "../campaigns/pace.ts";
import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import type { ScheduleOptions } from "./schema.ts";
import { around } from "./times.ts";

type DailyWindow = NonNullable<ScheduleOptions["window"]> & { timeZone: string };

/** When the window closed and when it opens again; null while it is open. */
export function closure({ from, to, timeZone }: DailyWindow, now: number): { since: number; until: number } | null {
  const opening = around(from, timeZone, now);
  const closing = around(to, timeZone, now);
  return opening.last > closing.last ? null : { since: closing.last, until: opening.next };
}

/** What a new campaign stores of its schedule's window. One started by hand runs until the next closing. */
export function windowFields(schedule: ScheduleOptions, now: number, manual: boolean): Record<string, string> {
  if (!schedule.window) return {};
  const window = { ...schedule.window, timeZone: schedule.timeZone };
  const fields = { window: JSON.stringify(window) };
  if (manual) return { ...fields, resumedAt: String(now) };
  const closed = closure(window, now);
  return closed ? { ...fields, heldUntil: String(closed.until) } : fields;
}

// `heldUntil` marks a pause as the window's own. A user's pause, resume or cancel removes it.
const apply = script<string | null>(`
local campaign, held, unsettled = unpack(KEYS)
local channel, id, since, opens = unpack(ARGV)
local state, heldUntil, resumedAt = unpack(redis.call("HMGET", campaign, "state", "heldUntil", "resumedAt"))
local waiting = state == "paused" and heldUntil
local to
if since and (waiting or state == "running" and tonumber(resumedAt or 0) < tonumber(since)) then
  if heldUntil == opens and waiting then return false end
  ${LUA_FORGET_PACE}
  redis.call("HSET", campaign, "heldUntil", opens)
  redis.call("SADD", held, id)
  to = not waiting and "paused"
else
  redis.call("HDEL", campaign, "heldUntil")
  redis.call("SREM", held, id)
  to = waiting and "running"
end
if not to then return false end
redis.call("HSET", campaign, "state", to)
redis.call("SADD", unsettled, id)
redis.pcall("PUBLISH", channel, id)
return to`);

/** Brings every campaign into line with its window, from the time alone. Returns those that it paused or resumed. */
export async function applyWindows(store: Store, now: number): Promise<{ campaign: string; state: string }[]> {
  const { redis, keys } = store;
  const changes = await Promise.all(
    (await redis.sunion(keys.unsettled, keys.held)).map(async (id) => {
      const window = await redis.hget(keys.campaign(id), "window");
      if (window === null) {
        // It never had a window, or was deleted while it waited.
        await redis.srem(keys.held, id);
        return [];
      }
      const closed = closure(JSON.parse(window), now);
      const times = closed ? [closed.since, closed.until] : [];
      const state = await apply(store, [keys.campaign(id), keys.held, keys.unsettled], [keys.controls, id, ...times]);
      return state ? [{ campaign: id, state }] : [];
    }),
  );
  return changes.flat();
}
