import { resolve } from "node:path";
import { startAggregator } from "@bafsa/aggregator";
import { startApi } from "@bafsa/api";
import { loadModules } from "@bafsa/campaign";
import { superviseRedis } from "@bafsa/private-redis";
import { InputError } from "@bafsa/qkp";
import { accessOptions } from "../../flags/access.ts";
import { redisAddress, serviceOptions } from "../../flags/environment.ts";
import { type ListenFlags, OPEN_REDIS_PORT } from "../../flags/listen.ts";
import type { Lifetime } from "../../lifetime.ts";
import { joiningText } from "./joining.ts";
import { superviseWorker } from "./worker-process.ts";

export interface UpFlags extends ListenFlags {
  data: string;
  threads?: number;
  module?: string[];
  redisHost?: string;
  redisPort?: number;
  redisMemory?: string;
}

/** Null when REDIS_URL names another. */
async function startOwnRedis(flags: UpFlags, dataDir: string, lifetime: Lifetime): Promise<{ url: string } | null> {
  const { redisHost: bind, redisPort, redisMemory: maxMemory } = flags;
  if (!process.env.REDIS_URL) {
    const port = redisPort ?? (bind === undefined ? 0 : OPEN_REDIS_PORT);
    return lifetime.add(await superviseRedis({ dataDir, bind, port, maxMemory, log: console.error }, lifetime.end));
  }
  if ((bind ?? redisPort ?? maxMemory) === undefined) return null;
  throw new InputError("--redis-host, --redis-port and --redis-memory are for the private Redis: unset REDIS_URL");
}

export async function startAll(flags: UpFlags, lifetime: Lifetime): Promise<void> {
  const { port, data, threads, webhookUrl, module: files = [] } = flags;
  // A bad module is refused before anything starts.
  await loadModules(files);
  const access = accessOptions(flags);
  const dataDir = resolve(data);
  const own = await startOwnRedis(flags, dataDir, lifetime);
  const redis = redisAddress(own?.url);
  const redisFolder = own ? dataDir : undefined;
  const api = lifetime.add(
    await startApi({ ...serviceOptions("api", redis), ...access, port, webhookUrl, redisFolder }),
  );
  const services = [api, lifetime.add(startAggregator(serviceOptions("aggregator", redis)))];
  if (threads !== 0) {
    const workerFlags = [...(threads ? [`--threads=${threads}`] : []), ...files.map((file) => `--module=${file}`)];
    const env = own ? { ...process.env, REDIS_URL: own.url } : process.env;
    services.push(lifetime.add(superviseWorker(workerFlags, env, serviceOptions("up", redis).log)));
  }
  await Promise.all(services.map((service) => service.ready));
  console.log(`bafsa is up at ${api.url}
  Watch   ${api.url} (the dashboard), ${api.url}/queues (bull-board)
  Data    ${own ? dataDir : "the Redis at REDIS_URL"}
  Submit  ${access.token ? "BAFSA_TOKEN=... " : ""}bafsa run CAMPAIGN.yaml --server ${api.url}
${own ? joiningText(redis, dataDir, files, flags.redisHost) : ""}Ctrl-C stops it. Unfinished campaigns go on at the next start.`);
}
