import { LUA_NOW, script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { type CampaignStatus, toStatus } from "./status.ts";

const MAX_WAITING = 10_000;
const WEBHOOK_MEMORY_SECONDS = 30 * 86_400;

/** Lua that queues the news of a finished campaign, if an API has had a webhook lately. A tuning makes news once. */
export const LUA_ANNOUNCE = `
local function announce(webhook, announcements, campaign, id, now)
  if redis.call("EXISTS", webhook) == 0 or redis.call("ZCARD", announcements) >= ${MAX_WAITING} then return end
  local stored, fields = redis.call("HGETALL", campaign), {}
  for index = 1, #stored, 2 do fields[stored[index]] = stored[index + 1] end
  if fields.tuning and not cjson.decode(fields.tuning).last then return end
  redis.call("ZADD", announcements, now, cjson.encode({id = id, failures = 0, fields = fields}))
end`;

export interface Announcement {
  /** The same on every attempt. A campaign that is extended and finishes again gets another. */
  delivery: string;
  /** As it was when it finished. */
  campaign: CampaignStatus;
  failures: number;
  stored: string;
}

const claim = script<string[]>(`
${LUA_NOW}
local due = redis.call("ZRANGEBYSCORE", KEYS[1], "-inf", now, "LIMIT", 0, ARGV[1])
for _, stored in ipairs(due) do redis.call("ZADD", KEYS[1], now + ARGV[2], stored) end
return due`);

const postpone = script<null>(`
${LUA_NOW}
if redis.call("ZREM", KEYS[1], ARGV[1]) == 1 then redis.call("ZADD", KEYS[1], now + ARGV[3], ARGV[2]) end`);

/** From now on, finished campaigns are queued for the webhook, even while no API is up. */
export async function expectAnnouncements({ redis, keys }: Store): Promise<void> {
  await redis.set(keys.webhook, 1, "EX", WEBHOOK_MEMORY_SECONDS);
}

/** Takes announcements that are due. They come due again after `ms`, unless they are dropped or postponed. */
export async function claimAnnouncements(store: Store, limit: number, ms: number): Promise<Announcement[]> {
  return (await claim(store, [store.keys.announcements], [limit, ms])).map((stored) => {
    const { id, failures, fields } = JSON.parse(stored);
    return { delivery: `${id}-${fields.finishedAt}`, campaign: toStatus(id, fields), failures, stored };
  });
}

/** Counts a failed attempt. */
export async function postponeAnnouncement(
  store: Store,
  { stored, failures }: Announcement,
  ms: number,
): Promise<void> {
  const counted = JSON.stringify({ ...JSON.parse(stored), failures: failures + 1 });
  await postpone(store, [store.keys.announcements], [stored, counted, ms]);
}

export async function dropAnnouncement({ redis, keys }: Store, { stored }: Announcement): Promise<void> {
  await redis.zrem(keys.announcements, stored);
}
