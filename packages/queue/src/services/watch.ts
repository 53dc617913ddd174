import type { Logger } from "pino";
import { readRedisInfo } from "../redis/info.ts";
import { luaRefuses, NEEDED_COMMANDS } from "../redis/permissions.ts";
import { script } from "../redis/script.ts";
import { isConnected, type Store } from "../redis/store.ts";
import { troubleOf } from "../redis/trouble.ts";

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
