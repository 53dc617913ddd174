import { join } from "node:path";
import { shellWord } from "@bafsa/campaign";
import { outsideUrls, URL_FILE } from "@bafsa/private-redis";
import type { RedisAddress } from "@bafsa/queue";
import { DEFAULT_PREFIX } from "../../flags/environment.ts";

/** How to add workers to a private Redis. The password is shown only when Redis was opened to other machines. */
export function joiningText({ url, prefix }: RedisAddress, dataDir: string, bind?: string): string {
  const command = (word: string): string =>
    `  REDIS_URL=${word}${prefix === DEFAULT_PREFIX ? "" : ` BAFSA_PREFIX=${prefix}`} bafsa worker\n`;
  const here = `Add a worker on this machine:\n${command(`"$(cat ${shellWord(join(dataDir, URL_FILE))})"`)}`;
  if (bind === undefined) return here;
  const commands = outsideUrls(url, bind).map(shellWord).map(command);
  return `${here}Add a worker on another machine (this command contains Redis's password):\n${commands.join("")}`;
}
