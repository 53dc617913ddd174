import { type Command, Option } from "commander";
import { integerFlag } from "./values.ts";

export const DEFAULT_PORT = 3000;
/** Not 6379, which a Redis of the system's may hold. */
export const OPEN_REDIS_PORT = 6380;

export interface ListenFlags {
  port: number;
  host: string;
  tokenFile?: string;
  publicUrl?: string;
  webhookUrl?: string;
}

/** A command that serves the API. */
export function listeningCommand(program: Command, name: string): Command {
  const webhook = new Option(
    "--webhook-url <url>",
    "send a POST request to this URL when a campaign finishes or stalls",
  );
  return program
    .command(name)
    .option("--port <port>", "the API's port; 0 takes a free one", integerFlag(0, 65535), DEFAULT_PORT)
    .option(
      "--host <address>",
      "the address to listen on; one that other machines can reach needs a token",
      "127.0.0.1",
    )
    .option("--token-file <file>", "a file with the token that clients must give (default: BAFSA_TOKEN)")
    .option("--public-url <url>", "the server's URL as browsers see it, if it is behind a reverse proxy")
    .addOption(webhook.env("BAFSA_WEBHOOK_URL"));
}

export const ENVIRONMENT_HELP = `
Environment:
  REDIS_URL        redis://:PASSWORD@HOST:6379, or rediss://... for TLS. With Sentinel:
                   redis+sentinel://:PASSWORD@HOST:26379,HOST:26379/NAME?sentinelPassword=PASSWORD
  BAFSA_PREFIX     the prefix of every Redis key (default: bafsa)
  BAFSA_LOG_LEVEL  debug, info, warn, error or silent (default: info)`;
