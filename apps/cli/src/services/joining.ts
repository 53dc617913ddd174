import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { shellWord } from "@bafsa/campaign";
import { type RedisAddress, URL_FILE } from "@bafsa/queue";
import { DEFAULT_PREFIX } from "./environment.ts";

/** The URL for each address by which another machine may reach a Redis that listens on `bind`. */
function outsideUrls(url: string, bind: string): string[] {
  if (bind !== "0.0.0.0" && bind !== "::") return [url];
  const hosts = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family, scopeid }) => !internal && !scopeid && (family === "IPv4" || bind === "::"))
    .map(({ address, family }) => (family === "IPv6" ? `[${address}]` : address));
  return hosts.length === 0 ? [url] : hosts.map((hostname) => Object.assign(new URL(url), { hostname }).href);
}

/** How to add workers to a private Redis. The password is shown only when Redis was opened to other machines. */
export function joiningText({ url, prefix }: RedisAddress, dataDir: string, bind?: string): string {
  const command = (word: string): string =>
    `  REDIS_URL=${word}${prefix === DEFAULT_PREFIX ? "" : ` BAFSA_PREFIX=${prefix}`} bafsa worker\n`;
  const here = `Add a worker on this machine:\n${command(`"$(cat ${shellWord(join(dataDir, URL_FILE))})"`)}`;
  if (bind === undefined) return here;
  const commands = outsideUrls(url, bind).map(shellWord).map(command);
  return `${here}Add a worker on another machine (this holds Redis's password):\n${commands.join("")}`;
}
