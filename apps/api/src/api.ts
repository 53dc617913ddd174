import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "@bafsa/qkp";
import {
  atMost,
  BatchQueue,
  closeStore,
  openStore,
  type Service,
  type ServiceOptions,
  storeReady,
  watchConnection,
} from "@bafsa/queue";
import { createApp } from "./app.ts";
import { Intake } from "./intake.ts";

export interface ApiOptions extends ServiceOptions {
  /** 0 takes any free port. */
  port: number;
}

export interface Api extends Service {
  readonly url: string;
}

const HOST = "127.0.0.1";
const DRAIN_MS = 1000;

async function listenOn(port: number): Promise<Server> {
  const server = createServer().listen(port, HOST);
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot listen on port ${port} (${code === "EADDRINUSE" ? "in use" : code}): choose another with --port`,
    );
  }
}

/** Listens at once, and answers 503 until Redis does. */
export async function startApi({ redis, log, port }: ApiOptions): Promise<Api> {
  const server = await listenOn(port);
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}`;
  const store = openStore(redis, "fail");
  watchConnection(store, log);
  const intake = new Intake(store);
  server.on("request", createApp({ store, batches: new BatchQueue(store), intake, log }));
  log.info({ url }, "API listening");

  async function stop(): Promise<void> {
    await atMost(DRAIN_MS, once(server.close(), "close"));
    server.closeAllConnections();
    await intake.close();
    closeStore(store);
  }

  return { url, ready: storeReady(store), stop };
}
