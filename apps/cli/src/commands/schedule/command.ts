import { type Command, Option } from "commander";
import { addCampaignFlags } from "../../flags/run.ts";
import { serverOption } from "../../flags/server.ts";
import { addTimeFlags } from "../../flags/time.ts";
import { integerFlag, priorityFlag } from "../../flags/values.ts";

const REFERENCE = "a schedule's id or name";

const CONTROLS = {
  pause: "stop a schedule from starting campaigns until it is resumed",
  resume: "let a paused schedule start campaigns again, from its next time",
  trigger: "start one extra campaign of a schedule now",
  remove: "remove a schedule and its history; its campaigns stay",
} as const;

const manage = (): Promise<typeof import("./manage.ts")> => import("./manage.ts");

export function register(program: Command): void {
  const schedule = program
    .command("schedule")
    .description("start campaigns on a server every night, or at a given time")
    .addHelpText(
      "after",
      `
Examples:
  bafsa schedule add nightly.yaml --cron "0 22 * * *" --window 22:00-07:00 --seeds advance
  bafsa schedule list
  bafsa schedule show nightly`,
    );
  const command = (name: string, description: string, example = "nightly"): Command =>
    schedule
      .command(name)
      .description(description)
      .addOption(serverOption())
      .option("--json", "print JSON")
      .addHelpText("after", `\nExamples:\n  bafsa schedule ${name} ${example}`);

  const add = command("add", "schedule a campaign", 'nightly.yaml --cron "0 22 * * *"')
    .argument("<files...>", "one campaign file, or instance files and globs")
    .option("--cron <expression>", 'when to start: minute, hour, day, month and weekday, such as "0 22 * * *"');
  addTimeFlags(add, ["cron"])
    .addOption(
      new Option("--seeds <rule>", "repeat uses the same seed every time; advance adds 1 to it for each campaign")
        .choices(["repeat", "advance"])
        .default("repeat"),
    )
    .addOption(
      new Option("--overlap <rule>", "whether to start a campaign while the previous one is unfinished")
        .choices(["skip", "allow"])
        .default("skip"),
    )
    .option("--priority <priority>", "a higher priority gets the workers first (default: 0)", priorityFlag);
  addCampaignFlags(add).action(async (files, flags) => {
    await (await import("./add.ts")).add(files, flags);
  });
  command("list", "list the schedules, with their next times", "--json").action(async (flags) =>
    (await manage()).list(flags),
  );
  command("show", "show a schedule and its history")
    .argument("<schedule>", REFERENCE)
    .option("--limit <count>", "the most entries of the history to show", integerFlag(1, 5000), 30)
    .action(async (reference, flags) => (await manage()).show(reference, flags));
  for (const action of Object.keys(CONTROLS) as (keyof typeof CONTROLS)[]) {
    command(action, CONTROLS[action])
      .argument("<schedule>", REFERENCE)
      .action(async (reference, flags) => (await manage()).control(action, reference, flags));
  }
}
