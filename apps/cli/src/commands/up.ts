import type { Command } from "commander";
import { integerFlag } from "../flags.ts";
import { ENVIRONMENT_HELP, portOption } from "../services/flags.ts";
import { serve } from "../services/lifetime.ts";
import type { UpFlags } from "../services/up.ts";

export function register(program: Command): void {
  program
    .command("up")
    .description("start the API, the aggregator and a worker, with a private Redis unless REDIS_URL is set")
    .addOption(portOption())
    .option("--data <dir>", "where the private Redis keeps its data", "bafsa-data")
    .option("--threads <count>", "the worker's threads; 0 starts no worker (default: all cores)", integerFlag(0, 1024))
    .addHelpText("after", `${ENVIRONMENT_HELP}\n\nExamples:\n  bafsa up --port 3000 --data bafsa-data`)
    .action((flags: UpFlags) =>
      serve(async (lifetime) => {
        const { startAll } = await import("../services/up.ts");
        await startAll(flags, lifetime);
      }),
    );
}
