import { thisHost } from "@bafsa/campaign";
import { aggregatorAtWork, listWorkers, type Store, troubleOf, withStore } from "@bafsa/queue";
import { redisAddress } from "../../flags/environment.ts";

const SILENT_SECONDS = 10;

async function workerAtWork(store: Store): Promise<boolean> {
  const workers = await listWorkers(store);
  return workers.some(({ host, silentSeconds }) => host.name === thisHost().name && silentSeconds < SILENT_SECONDS);
}

/** For the health checks of containers: it asks Redis, which is the only place where these services show. */
export async function checkHealth(service: "worker" | "aggregator"): Promise<void> {
  const atWork = await withStore(redisAddress(), service === "worker" ? workerAtWork : aggregatorAtWork).catch(
    (error) => {
      const trouble = troubleOf(error);
      throw trouble && trouble.kind !== "lost" ? new Error(trouble.words) : error;
    },
  );
  if (!atWork) throw new Error(`no ${service} is running`);
}
