import { ConflictError } from "../errors.ts";
import { ensureMemory } from "../redis/memory.ts";
import { LUA_NOW, script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";
import { LUA_FORGET_PACE } from "./pace.ts";
import type { CampaignState } from "./status.ts";

const TRANSITIONS = {
  pause: { to: "paused", from: ["running"] },
  resume: { to: "running", from: ["paused", "cancelled"] },
  cancel: { to: "cancelled", from: ["running", "paused"] },
} satisfies Record<string, { to: CampaignState; from: CampaignState[] }>;

export type Transition = keyof typeof TRANSITIONS;

const move = script<CampaignState | null>(`
local campaign, unsettled = unpack(KEYS)
local channel, id, to = unpack(ARGV, 1, 3)
local state = redis.call("HGET", campaign, "state")
-- Whatever a user asks for, the pause is no longer the window's to end.
redis.call("HDEL", campaign, "heldUntil")
for index = 4, #ARGV do
  if state == ARGV[index] then
    -- A script that starts with a deletion may go on writing when Redis is full, which is when users cancel.
    ${LUA_FORGET_PACE}
    redis.call("HSET", campaign, "state", to)
    ${LUA_NOW}
    if to == "running" then redis.call("HSET", campaign, "resumedAt", now) end
    redis.call("SADD", unsettled, id)
    redis.pcall("PUBLISH", channel, id)
    return to
  end
end
return state`);

/** A cancelled campaign has given up the room that was kept for its remaining runs. */
async function reserveMemoryAgain(store: Store, id: string): Promise<void> {
  const { state, cells, runs, recorded, runBytes } = await store.redis.hgetall(store.keys.campaign(id));
  if (state !== "cancelled") return;
  const remaining = Number(cells) * Number(runs) - Number(recorded);
  await ensureMemory(store, remaining * Number(runBytes), `${remaining} runs`);
}

/** Asking for the state that a campaign already has is no error. */
export async function changeState(store: Store, id: string, transition: Transition): Promise<void> {
  const { keys } = store;
  const { to, from } = TRANSITIONS[transition];
  if (transition === "resume") await reserveMemoryAgain(store, id);
  const state = await move(store, [keys.campaign(id), keys.unsettled], [keys.controls, id, to, ...from]);
  if (state !== null && state !== to) throw new ConflictError(`cannot ${transition} campaign ${id}: it is ${state}`);
}

const set = script<null>(`
if redis.call("EXISTS", KEYS[1]) == 0 then return end
redis.call("HSET", KEYS[1], "priority", ARGV[3])
redis.pcall("PUBLISH", ARGV[1], ARGV[2])`);

export async function setPriority(store: Store, id: string, priority: number): Promise<void> {
  await set(store, [store.keys.campaign(id)], [store.keys.controls, id, priority]);
}
