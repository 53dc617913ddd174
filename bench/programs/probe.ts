// Preloaded into each process that a benchmark starts: reports its use of the machine when asked.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  process.on("message", () => process.send?.(process.resourceUsage()));
  process.on("disconnect", () => process.exit(1));
  process.channel?.unref();
}
