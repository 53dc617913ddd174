import { resolve } from "node:path";
import { startAggregator } from "@bafsa/aggregator";
import { startApi } from "@bafsa/api";
import { startWorker } from "@bafsa/worker";
import { redisAddress, serviceOptions } from "./environment.ts";
import type { Lifetime } from "./lifetime.ts";
import { superviseRedis } from "./supervised-redis.ts";

export interface UpFlags {
  port: number;
  data: string;
  threads?: number;
}

export async function startAll({ port, data, threads }: UpFlags, lifetime: Lifetime): Promise<void> {
  const dataDir = resolve(data);
  const own = process.env.REDIS_URL ? null : await superviseRedis({ dataDir, log: console.error }, lifetime);
  const redis = redisAddress(own?.url);
  const api = lifetime.add(await startApi({ ...serviceOptions("api", redis), port }));
  const services = [api, lifetime.add(startAggregator(serviceOptions("aggregator", redis)))];
  if (threads !== 0) services.push(lifetime.add(startWorker({ ...serviceOptions("worker", redis), threads })));
  await Promise.all(services.map((service) => service.ready));
  console.log(`bafsa is up at ${api.url}
  Queues  ${api.url}/queues
  Data    ${own ? dataDir : "the Redis at REDIS_URL"}
  Submit  bafsa run CAMPAIGN.yaml --server ${api.url}
Ctrl-C stops it. Unfinished campaigns go on at the next start.`);
}
