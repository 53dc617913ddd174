/**
 * Every command that bafsa and BullMQ need, by the fewest arguments that it takes, since Redis checks a permission
 * only for a call. docs/server/access.md states the same list as an ACL.
 */
const COMMANDS_BY_ARGUMENTS = [
  "exec multi ping time",
  "del exists get hgetall hvals incr llen persist pttl scard smembers subscribe sunion unlink zcard zpopmin",
  "bzpopmin eval evalsha expire hdel hexists hget hmget hscan lindex lpush publish rename rpoplpush rpush sadd " +
    "set setnx srem zrem zscore",
  "hincrby hmset hset hsetnx lrange lrem ltrim xtrim zadd zrange zrangebyscore zremrangebyrank zrevrange zrevrangebyscore",
  "xadd",
].map((names) => names.split(" "));

export const NEEDED_COMMANDS = COMMANDS_BY_ARGUMENTS.flat().sort();

/** A Lua condition: the user may not run `command` on `target`, a Lua expression. Before Redis 7 it is always false. */
export function luaRefuses(command: string, target: string): string {
  const count = COMMANDS_BY_ARGUMENTS.findIndex((names) => names.includes(command));
  const values = command.startsWith("eval") ? ['""', "0"] : Array(count < 0 ? 3 : count).fill(target);
  return `select(2, pcall(${["redis.acl_check_cmd", `"${command}"`, ...values].join(", ")})) == false`;
}

/** Lua that ends a script before its first write if one of its commands would be refused: Redis undoes no write. */
export function luaPermissionGuard(lua: string): string {
  const commands = new Set([...lua.matchAll(/redis\.call\("(\w+)"/g)].map(([, name]) => name.toLowerCase()));
  const refusal = (command: string): string => `redis.error_reply("NOPERM may not run the '${command}' command")`;
  return [...commands]
    .map((command) => `if KEYS[1] and ${luaRefuses(command, "KEYS[1]")} then return ${refusal(command)} end\n`)
    .join("");
}
