import { join, resolve } from "node:path";
import { shellWord } from "@bafsa/campaign";
import { outsideUrls, URL_FILE } from "@bafsa/private-redis";
import type { RedisAddress } from "@bafsa/queue";
import { DEFAULT_PREFIX } from "../../flags/environment.ts";

/** How to add workers to a private Redis. The password is shown only when Redis was opened to other machines. */
export function joiningText({ url, prefix }: RedisAddress, dataDir: string, modules: string[], bind?: string): string {
  const command = (word: string, files: string[]): string =>
    `  REDIS_URL=${word}${prefix === DEFAULT_PREFIX ? "" : ` BAFSA_PREFIX=${prefix}`} bafsa worker` +
    `${files.map((file) => ` --module ${shellWord(file)}`).join("")}\n`;
  const storedUrl = `"$(cat ${shellWord(join(dataDir, URL_FILE))})"`;
  const absolute = modules.map((file) => resolve(file));
  const here = `Add a worker on this machine:\n${command(storedUrl, absolute)}`;
  if (bind === undefined) return here;
  const commands = outsideUrls(url, bind).map((outside) => command(shellWord(outside), modules));
  const copy = modules.length > 0 ? ", after copying your algorithms there" : "";
  return `${here}Add a worker on another machine${copy} (this command contains Redis's password):\n${commands.join("")}`;
}
