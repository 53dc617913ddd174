import type { BatchQueue, Logger, Store } from "@bafsa/queue";
import type { Exporter } from "./exporter.ts";
import type { Intake } from "./intake.ts";

/** What a route may use. */
export interface Context {
  store: Store;
  batches: BatchQueue;
  intake: Intake;
  exporter: Exporter;
  log: Logger;
}
