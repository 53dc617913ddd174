export { findRedisServer, type RedisServer } from "./find.ts";
export type { RedisExit } from "./launch.ts";
export { type PrivateRedis, type PrivateRedisOptions, startPrivateRedis } from "./start.ts";
export { URL_FILE } from "./url-file.ts";
