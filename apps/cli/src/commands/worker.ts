import type { Command } from "commander";
import { numberFlag, threadsFlag } from "../flags.ts";
import { ENVIRONMENT_HELP } from "../services/flags.ts";
import { serve } from "../services/lifetime.ts";

export function register(program: Command): void {
  program
    .command("worker")
    .description("make the queued runs (needs REDIS_URL)")
    .option("--threads <count>", "runs at a time (default: all cores)", threadsFlag)
    .option(
      "--lock-seconds <seconds>",
      "how long its batches wait for it if it goes silent (default: 10)",
      numberFlag(1, 600),
    )
    .addHelpText(
      "after",
      `${ENVIRONMENT_HELP}\n\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa worker --threads 4`,
    )
    .action((flags: { threads?: number; lockSeconds?: number }) =>
      serve(async (lifetime) => {
        const { serviceOptions } = await import("../services/environment.ts");
        const { startWorker } = await import("@bafsa/worker");
        await lifetime.add(startWorker({ ...serviceOptions("worker"), ...flags })).ready;
      }),
    );
}
