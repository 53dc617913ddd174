import { Argument, type Command } from "commander";

export function register(program: Command): void {
  program
    .command("health")
    .description("a health check: exit with 0 if the service is running (needs REDIS_URL)")
    .addArgument(
      new Argument("<service>", "a worker on this machine, or an aggregator on any machine").choices([
        "worker",
        "aggregator",
      ]),
    )
    .addHelpText("after", "\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa health worker")
    .action(async (service) => (await import("./health.ts")).checkHealth(service));
}
