import { Option } from "commander";
import { integerFlag } from "../flags.ts";

export const DEFAULT_PORT = 3000;

export function portOption(): Option {
  return new Option("--port <port>", "the API's port; 0 takes a free one")
    .argParser(integerFlag(0, 65535))
    .default(DEFAULT_PORT);
}

export const ENVIRONMENT_HELP = `
Environment:
  REDIS_URL        redis://:PASSWORD@HOST:6379, or rediss://... for TLS
  BAFSA_PREFIX     the prefix of every Redis key (default: bafsa)
  BAFSA_LOG_LEVEL  debug, info, warn, error or silent (default: info)`;
