import type { Command } from "commander";
import { ENVIRONMENT_HELP, listeningCommand, OPEN_REDIS_PORT } from "../../flags/listen.ts";
import { integerFlag, moduleOption } from "../../flags/values.ts";
import { serve } from "../../lifetime.ts";
import type { UpFlags } from "./up.ts";

export function register(program: Command): void {
  listeningCommand(program, "up")
    .description(
      "start a whole server: the dashboard and API, the aggregator, a worker and, unless REDIS_URL is set, a private Redis",
    )
    .option("--data <dir>", "where the private Redis keeps its data", "bafsa-data")
    .option(
      "--redis-host <address>",
      "let workers on other machines reach the private Redis at this address, such as 0.0.0.0",
    )
    .option(
      "--redis-port <port>",
      `the private Redis's port (default: ${OPEN_REDIS_PORT} with --redis-host)`,
      integerFlag(1, 65535),
    )
    .option("--redis-memory <size>", "the private Redis's memory limit, such as 4gb (default: the machine's memory)")
    .option("--threads <count>", "the worker's threads; 0 starts no worker (default: all cores)", integerFlag(0, 1024))
    .addOption(moduleOption())
    .addHelpText("after", `${ENVIRONMENT_HELP}\n\nExamples:\n  bafsa up --port 3000 --data bafsa-data`)
    .action((flags: UpFlags) =>
      serve(async (lifetime) => {
        const { startAll } = await import("./up.ts");
        await startAll(flags, lifetime);
      }),
    );
}
