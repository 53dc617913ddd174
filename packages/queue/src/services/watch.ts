import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "@bafsa/qkp";
import type { Logger } from "pino";
import { readRedisInfo } from "./info.ts";
import { luaRefuses, NEEDED_COMMANDS } from "./permissions.ts";
import { script } from "./script.ts";
import { isConnected, type Store } from "./store.ts";
import { isOutage, troubleOf } from "./trouble.ts";

/** The version of everything under the key prefix. */
export const STORE_FORMAT = 1;

const PERMISSIONS_MS = 5000;

/** The services of one process share a Redis, so one of them warns for all. */
const warnedOf = new Set<string>();

async function warnOfSettings(store: Store, log: Logger): Promise<void> {
  const { appendOnly, evictionPolicy } = await readRedisInfo(store);
  if (warnedOf.has(store.keys.prefix)) return;
  warnedOf.add(store.keys.prefix);
  if (appendOnly === false) {
    log.warn("Redis keeps no append-only file, so a crash loses every run since its last snapshot: set appendonly yes");
  }
  if (appendOnly === null || evictionPolicy === null) {
    log.warn(
      "Redis does not answer the INFO command, so bafsa cannot check that campaigns fit its memory. " +
        "Make sure that it has enough memory, that it saves to disk, and that its maxmemory-policy is noeviction",
    );
  }
}

/** Logs the settings of Redis that put results at risk. Workers leave this to the API and the aggregator. */
export function watchSettings(store: Store, log: Logger): void {
  store.redis.once("answered", () => warnOfSettings(store, log).catch(() => {}));
}

const CHANNEL_COMMANDS = ["publish", "subscribe"];

const refusedCommands = script<string[]>(`
local refused = {}
${NEEDED_COMMANDS.map((command) => {
  const refuses = (target: string): string => luaRefuses(command, target);
  const test = CHANNEL_COMMANDS.includes(command)
    ? ["ARGV[1]", "ARGV[2]"].map(refuses).join(" or ")
    : refuses("KEYS[1]");
  return `if ${test} then refused[#refused + 1] = "${command}" end`;
}).join("\n")}
return refused`);

/** Empty when the user lacks nothing. Redis 7.0's own errors do not name a command that it refuses within a script. */
async function missingPermissions(store: Store): Promise<string> {
  const { format, notices, controls, prefix } = store.keys;
  const refused = await refusedCommands(store, [format], [notices, controls]);
  if (refused.length === 0) return "";
  const rules = refused.map((command) => `+${command}`);
  if (refused.some((command) => CHANNEL_COMMANDS.includes(command))) rules.push(`&${prefix}:*`);
  return `The Redis user lacks permissions, so work may slow down or stop: add ${rules.join(" ")} to its ACL`;
}

function watchPermissions(store: Store, log: Logger): void {
  let said = "";
  async function look(): Promise<void> {
    if (!isConnected(store)) return;
    const words = await missingPermissions(store).catch((error) => {
      const trouble = troubleOf(error);
      return trouble?.kind === "permission" ? trouble.words : said;
    });
    if (words === said) return;
    said = words;
    if (words) log.warn(words);
    else log.info("The Redis user has its permissions again");
  }
  const timer = setInterval(look, PERMISSIONS_MS).unref();
  store.redis.once("answered", look).on("end", () => clearInterval(timer));
}

/** Logs each outage once, its end, and missing permissions. */
export function watchConnection(store: Store, log: Logger): void {
  const { redis } = store;
  watchPermissions(store, log);
  let said: string | null = null;
  const report = (error: Error & { code?: string }): void => {
    const { host, port, name, sentinels } = redis.options;
    const trouble = troubleOf(error);
    const words = trouble && trouble.kind !== "lost" ? trouble.words : "Redis does not answer; trying again";
    const place = sentinels ? { primary: name } : { host, port };
    if (words !== said) log.warn({ ...place, reason: error.message || error.code }, words);
    said = words;
  };
  redis.on("error", report).on("turnedAway", report);
  redis.on("answered", () => {
    if (said) log.info("Redis answers again");
    said = null;
  });
}

function connected(store: Store): Promise<void> {
  return new Promise((resolve, reject) => {
    if (isConnected(store)) return resolve();
    const settle = (error?: Error): void => {
      store.redis.off("ready", settle).off("error", refused);
      if (error) reject(error);
      else resolve();
    };
    const refused = (error: Error): void => {
      if (isMisconfigured(error)) settle(error);
    };
    store.redis.on("ready", settle).on("error", refused);
  });
}

function isMisconfigured(error: unknown): boolean {
  return ["password", "permission", "sentinel", "cluster"].includes(troubleOf(error)?.kind ?? "");
}

/** A full Redis must not keep out the services that can free it, or say why nothing moves. */
function unlessFull(error: unknown): void {
  if (!["memory", "disk", "replicas"].includes(troubleOf(error)?.kind ?? "")) throw error;
}

async function checkFormat({ redis, keys }: Store): Promise<void> {
  await redis.setnx(keys.format, STORE_FORMAT).catch(unlessFull);
  const format = (await redis.get(keys.format)) ?? STORE_FORMAT;
  if (Number(format) !== STORE_FORMAT) {
    throw new InputError(
      `Redis holds data of format ${format} under "${keys.prefix}", and this bafsa reads format ${STORE_FORMAT}: upgrade bafsa`,
    );
  }
}

async function checkEviction(store: Store): Promise<void> {
  const { evictionPolicy } = await readRedisInfo(store);
  if (evictionPolicy !== null && evictionPolicy !== "noeviction") {
    throw new InputError(
      `Redis's maxmemory-policy is ${evictionPolicy}, so it may delete jobs and results to make room: set it to noeviction`,
    );
  }
}

/** Without its channels a campaign would only crawl. These notices name no campaign, and so change nothing. */
async function checkChannels({ redis, keys }: Store): Promise<void> {
  const notice = JSON.stringify({ campaign: "", cell: 0 });
  await Promise.all([redis.publish(keys.controls, ""), redis.publish(keys.notices, notice)]).catch(unlessFull);
}

/** Waits for Redis as long as it takes, since services start in any order, and checks that it is fit to use. */
export async function storeReady(store: Store): Promise<void> {
  for (;;) {
    try {
      await connected(store);
      await checkEviction(store);
      await checkChannels(store);
      return await checkFormat(store);
    } catch (error) {
      const words = troubleOf(error)?.words.replace("PREFIX", store.keys.prefix);
      if (words && isMisconfigured(error)) throw new InputError(words);
      if (!isOutage(error)) throw error;
      await delay(200);
    }
  }
}
