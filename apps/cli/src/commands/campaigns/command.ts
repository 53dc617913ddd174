import type { Command } from "commander";
import { serverOption } from "../../flags/server.ts";
import { integerFlag, priorityFlag } from "../../flags/values.ts";

const ID = "a campaign's id, as `bafsa list` shows it";

const CONTROLS = {
  pause: "pause a campaign; the runs in progress finish and are recorded",
  resume: "continue a paused or cancelled campaign",
  cancel: "stop a campaign at once; the results recorded so far are kept",
  retry: "try a campaign's failed runs again",
} as const;

const show = (): Promise<typeof import("./show.ts")> => import("./show.ts");
const change = (): Promise<typeof import("./change.ts")> => import("./change.ts");

/** The commands that look at and control a server's campaigns. */
export function register(program: Command): void {
  const command = (name: string, description: string, example: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(serverOption())
      .addHelpText("after", `\nExamples:\n  bafsa ${name} ${example}`.trimEnd());
  const withJson = (...details: Parameters<typeof command>): Command =>
    command(...details).option("--json", "print JSON");

  withJson("list", "list a server's campaigns, newest first", "--limit 10")
    .option("--limit <count>", "the most campaigns to list", integerFlag(1, 1000), 50)
    .action(async (flags) => (await show()).list(flags));
  withJson("status", "show a campaign's progress, table so far and failures", "3f9c2a71b0de")
    .argument("<id>", ID)
    .action(async (id, flags) => (await show()).status(id, flags));
  withJson("workers", "list a server's workers and what they are running", "--server http://127.0.0.1:3000").action(
    async (flags) => (await show()).workers(flags),
  );
  for (const name of Object.keys(CONTROLS) as (keyof typeof CONTROLS)[]) {
    withJson(name, CONTROLS[name], "3f9c2a71b0de")
      .argument("<id>", ID)
      .action(async (id, flags) => (await change()).change(flags, (client) => client[name](id)));
  }
  withJson("extend", "give a campaign more runs", "3f9c2a71b0de --runs 100")
    .argument("<id>", ID)
    .requiredOption("--runs <count>", "the new total of runs for each configuration on each instance", integerFlag(1))
    .action(async (id, flags) => (await change()).change(flags, (client) => client.extend(id, flags.runs)));
  withJson("priority", "set a campaign's priority; a higher one gets the workers first", "3f9c2a71b0de 10")
    .argument("<id>", ID)
    .argument("<priority>", "from -1000 to 1000; campaigns start at 0", priorityFlag)
    .action(async (id, priority, flags) =>
      (await change()).change(flags, (client) => client.setPriority(id, priority)),
    );
  command("delete", "delete a campaign that is not running, and its results", "3f9c2a71b0de")
    .argument("<id>", ID)
    .action(async (id, flags) => (await change()).remove(id, flags));
  command("prune", "delete the instances that no campaign or schedule uses", "").action(async (flags) =>
    (await change()).prune(flags),
  );
  command("export", "download a campaign, finished or not, into a result folder", "3f9c2a71b0de --out results/night")
    .argument("<id>", ID)
    .option("--out <dir>", "the result folder (default: results/ID)")
    .option("--no-instances", "leave out the copies of the instances")
    .action(async (id, flags) => (await import("./transfer.ts")).exportCampaign(id, flags));
  withJson("import", "upload a result folder to a server", 'results/night --instances "instances/*.txt"')
    .argument("<dir>", "a result folder")
    .option("--instances <files...>", "the campaign's instance files, if they have moved since it was run")
    .action(async (dir, flags) => (await import("./transfer.ts")).importCampaign(dir, flags));
}
