import type { Command } from "commander";
import { ENVIRONMENT_HELP, portOption } from "../services/flags.ts";
import { serve } from "../services/lifetime.ts";

export function register(program: Command): void {
  program
    .command("api")
    .description("serve the REST API and bull-board (needs REDIS_URL)")
    .addOption(portOption())
    .addHelpText("after", `${ENVIRONMENT_HELP}\n\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa api --port 3000`)
    .action((flags: { port: number }) =>
      serve(async (lifetime) => {
        const { serviceOptions } = await import("../services/environment.ts");
        const { startApi } = await import("@bafsa/api");
        await lifetime.add(await startApi({ ...serviceOptions("api"), ...flags })).ready;
      }),
    );
}
