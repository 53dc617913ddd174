import type { BatchQueue, Logger, Store } from "@bafsa/queue";
import type { StallWatch } from "../background/stall-watch.ts";
import type { InstanceThread } from "../threads/instance-thread.ts";
import type { ReportThreads } from "../threads/report-threads.ts";

/** What a route may use. */
export interface Context {
  store: Store;
  batches: BatchQueue;
  instanceThread: InstanceThread;
  reportThreads: ReportThreads;
  stalls: StallWatch;
  log: Logger;
}
