import type { Command } from "commander";
import { ENVIRONMENT_HELP } from "../../flags/listen.ts";
import { serve } from "../../lifetime.ts";

export function register(program: Command): void {
  program
    .command("aggregator")
    .description("queue each campaign's runs, and compute its statistics from the results (needs REDIS_URL)")
    .addHelpText("after", `${ENVIRONMENT_HELP}\n\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa aggregator`)
    .action(() =>
      serve(async (lifetime) => {
        const { serviceOptions } = await import("../../flags/environment.ts");
        const { startAggregator } = await import("@bafsa/aggregator");
        await lifetime.add(startAggregator(serviceOptions("aggregator"))).ready;
      }),
    );
}
