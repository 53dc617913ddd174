import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "@bafsa/qkp";
import {
  atMost,
  BatchQueue,
  closeStore,
  localAddress,
  openStore,
  type Service,
  type ServiceOptions,
  storeReady,
  watchConnection,
  watchSettings,
} from "@bafsa/queue";
import { type AccessOptions, accessPolicy } from "./access/policy.ts";
import { startBackground } from "./background/background.ts";
import { StallWatch } from "./background/stall-watch.ts";
import { parseWebhook } from "./background/webhook.ts";
import { createApp } from "./http/app.ts";
import { InstanceThread } from "./threads/instance-thread.ts";
import { ReportThreads } from "./threads/report-threads.ts";

export interface ApiOptions extends ServiceOptions, AccessOptions {
  /** 0 takes any free port. */
  port: number;
  /** Where finished and stalled campaigns are announced. */
  webhookUrl?: string;
  /** Where Redis keeps its data, for messages about its disk. By default, Redis is asked. */
  redisFolder?: string;
}

export interface Api extends Service {
  readonly url: string;
}

/** A large upload may wait its turn behind others. */
const REQUEST_MS = 3_600_000;
const DRAIN_MS = 1000;

async function listenOn(host: string, port: number): Promise<Server> {
  const server = createServer({ requestTimeout: REQUEST_MS }).listen(port, host);
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot listen on port ${port} of ${host} (${code === "EADDRINUSE" ? "in use" : code}): choose another with --port or --host`,
    );
  }
}

/** Listens at once, and answers 503 until Redis does. */
export async function startApi({ redis, log, port, webhookUrl, redisFolder, ...access }: ApiOptions): Promise<Api> {
  const webhook = webhookUrl ? parseWebhook(webhookUrl) : null;
  const policy = accessPolicy(access);
  const server = await listenOn(policy.host, port);
  const bound = server.address() as AddressInfo;
  const url = `http://${localAddress(bound.address, bound.port)}`;
  const store = openStore(redis, "fail");
  watchConnection(store, log);
  watchSettings(store, log);
  const instanceThread = new InstanceThread(store);
  const reportThreads = new ReportThreads(redis);
  const stalls = new StallWatch(store, log, redisFolder);
  server.on(
    "request",
    createApp({ store, batches: new BatchQueue(store), instanceThread, reportThreads, stalls, log }, policy),
  );
  const background = startBackground(store, { redis, log }, stalls, webhook);
  log.info({ url, host: policy.host, tokenRequired: policy.token !== null }, "API listening");
  if (policy.publicUrl && policy.token === null)
    log.warn("there is no token: whoever the proxy lets in can use this server");

  async function stop(): Promise<void> {
    await Promise.all([atMost(DRAIN_MS, once(server.close(), "close")), background.close()]);
    server.closeAllConnections();
    await Promise.all([instanceThread.close(), reportThreads.close()]);
    closeStore(store);
  }

  return { url, ready: storeReady(store).then(() => log.info("API ready")), stop };
}
