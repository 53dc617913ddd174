// Preloaded into each process that a benchmark starts: reports its use of the machine when asked, or as it ends.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  process.on("message", () => process.send?.(process.resourceUsage()));
  process.on("disconnect", () => process.exit(1));
  if (process.env.PRINT_PEAK) process.on("exit", () => console.log(`peak ${process.resourceUsage().maxRSS} KiB`));
  process.channel?.unref();
}
