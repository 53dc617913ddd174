import { setTimeout as delay } from "node:timers/promises";
import { failureLog, type Logger } from "@bafsa/queue";

/** Does `work` again and again, `ms` apart, until the signal aborts. A failure only ends its round. */
export async function repeat(ms: number, signal: AbortSignal, log: Logger, work: () => Promise<void>): Promise<void> {
  const logFailure = failureLog(log, "background work");
  while (!signal.aborted) {
    try {
      await work();
    } catch (err) {
      if (signal.aborted) return;
      logFailure(err);
    }
    await delay(ms, undefined, { signal }).catch(() => {});
  }
}
