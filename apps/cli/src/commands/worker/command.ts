import type { Command } from "commander";
import { ENVIRONMENT_HELP } from "../../flags/listen.ts";
import { hangOption, integerFlag, moduleOption, numberFlag, threadsOption } from "../../flags/values.ts";
import { serve } from "../../lifetime.ts";
import { EXIT_FAILED } from "../../output/exit.ts";

interface WorkerFlags {
  threads?: number;
  lockSeconds?: number;
  module?: string[];
  hangSeconds?: number;
  maxMemory?: number;
  exitWhenIdle?: string;
}

export function register(program: Command): void {
  program
    .command("worker")
    .description("take runs from the queue and make them on this machine (needs REDIS_URL)")
    .addOption(threadsOption())
    .option(
      "--lock-seconds <seconds>",
      "if this worker stops answering, give its runs to others after this long (default: 10)",
      numberFlag(1, 600),
    )
    .addOption(moduleOption())
    .addOption(hangOption())
    .option(
      "--max-memory <megabytes>",
      "the memory limit of the worker and its runs together (default: 75% of the machine's memory)",
      integerFlag(256),
    )
    .option("--exit-when-idle <time>", "exit after this long with nothing to run, such as 5m")
    .addHelpText(
      "after",
      `${ENVIRONMENT_HELP}\n\nExamples:\n  REDIS_URL=redis://localhost:6379 bafsa worker --threads 4`,
    )
    .action(({ module: files = [], maxMemory, exitWhenIdle, ...flags }: WorkerFlags) =>
      serve(async (lifetime) => {
        // `bafsa up` starts its worker with a channel, which closes when `bafsa up` is killed.
        if (process.send) {
          process.on("disconnect", () => process.exit(EXIT_FAILED));
          if (!process.connected) process.exit(EXIT_FAILED);
        }
        const { serviceOptions } = await import("../../flags/environment.ts");
        const { startWorker } = await import("@bafsa/worker");
        const { loadModules } = await import("@bafsa/campaign");
        const { parseDuration } = await import("@bafsa/qkp/input/duration");
        const idle =
          exitWhenIdle === undefined
            ? undefined
            : { seconds: parseDuration(exitWhenIdle, "--exit-when-idle"), reached: () => lifetime.end() };
        const modules = { files, algorithms: await loadModules(files) };
        await lifetime.add(
          startWorker({ ...serviceOptions("worker"), ...flags, modules, idle, memoryMegabytes: maxMemory }),
        ).ready;
        process.send?.("ready");
      }),
    );
}
