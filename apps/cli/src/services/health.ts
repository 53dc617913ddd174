import { once } from "node:events";
import { thisHost } from "@bafsa/campaign";
import { aggregatorAtWork, closeStore, listWorkers, openStore, type Store } from "@bafsa/queue";
import { redisAddress } from "./environment.ts";

const SILENT_SECONDS = 10;

async function workerAtWork(store: Store): Promise<boolean> {
  const workers = await listWorkers(store);
  return workers.some(({ host, silentSeconds }) => host.name === thisHost().name && silentSeconds < SILENT_SECONDS);
}

/** For the health checks of containers: it asks Redis, which is the only place where these services show. */
export async function checkHealth(service: "worker" | "aggregator"): Promise<void> {
  const store = openStore(redisAddress(), "fail");
  try {
    await once(store.redis, "ready");
    if (!(await (service === "worker" ? workerAtWork : aggregatorAtWork)(store)))
      throw new Error(`no ${service} is at work`);
  } finally {
    closeStore(store);
  }
}
