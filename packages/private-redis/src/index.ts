export { findRedisServer } from "./find.ts";
export { outsideUrls } from "./settings.ts";
export { type PrivateRedis, startPrivateRedis } from "./start.ts";
export { superviseRedis } from "./supervise.ts";
export { URL_FILE } from "./url-file.ts";
