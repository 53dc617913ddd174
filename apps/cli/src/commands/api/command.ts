import type { Command } from "commander";
import { ENVIRONMENT_HELP, type ListenFlags, listeningCommand } from "../../flags/listen.ts";
import { serve } from "../../lifetime.ts";

export function register(program: Command): void {
  listeningCommand(program, "api")
    .description("serve the dashboard and the REST API, and start scheduled campaigns (needs REDIS_URL)")
    .addHelpText("after", `${ENVIRONMENT_HELP}\n\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa api --port 3000`)
    .action((flags: ListenFlags) =>
      serve(async (lifetime) => {
        const { serviceOptions } = await import("../../flags/environment.ts");
        const { accessOptions } = await import("../../flags/access.ts");
        const { startApi } = await import("@bafsa/api");
        const { port, webhookUrl } = flags;
        await lifetime.add(await startApi({ ...serviceOptions("api"), ...accessOptions(flags), port, webhookUrl }))
          .ready;
      }),
    );
}
