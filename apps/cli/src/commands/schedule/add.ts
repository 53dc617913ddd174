import { Retrier } from "@bafsa/library/client/retrier";
import { ScheduleClient } from "@bafsa/library/client/schedules";
import { uploadMissing } from "@bafsa/library/client/transfer";
import { InputError } from "@bafsa/qkp";
import type { ScheduleInput } from "@bafsa/queue";
import { planFromFlags } from "../../flags/campaign.ts";
import type { CampaignFlags } from "../../flags/campaign-spec.ts";
import { connect, defaultServer } from "../../flags/server.ts";
import type { TimeFlags } from "../../flags/time.ts";
import { type Flags, print } from "./manage.ts";
import { scheduleTable } from "./text.ts";

type AddFlags = Flags & CampaignFlags & TimeFlags & Pick<ScheduleInput, "cron" | "seeds" | "overlap" | "priority">;

export async function add(files: string[], flags: AddFlags): Promise<string> {
  const { cron, at, window, seeds, overlap, priority } = flags;
  if (cron === undefined && at === undefined) throw new InputError('say when: --cron "0 22 * * *" or --at 22:00');
  const timeZone = flags.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const { manifest, instances } = await planFromFlags(files, flags);
  await uploadMissing(await connect(flags), new Retrier(console.error), manifest, instances);
  const options = { cron, at, timeZone, window, seeds, overlap, priority };
  const client = new ScheduleClient(flags.server);
  const schedule = await client.add(options, manifest);
  print(flags, schedule, scheduleTable([schedule]));
  for (const { id, name, state } of await client.list()) {
    if (id === schedule.id || name !== schedule.name || state !== "active") continue;
    console.error(
      `warning: schedule ${id} has the same name, and will also run; "bafsa schedule remove ${id}" ends it`,
    );
  }
  return schedule.id;
}

/** `bafsa run --at`. It returns at once, since the server keeps the appointment. */
export async function runLater(files: string[], flags: Omit<AddFlags, "server"> & { server?: string }): Promise<void> {
  const id = await add(files, { ...flags, server: flags.server ?? defaultServer() });
  const where = flags.server === undefined ? "" : " Give both the same --server.";
  console.error(
    `\nThis is a schedule. Once it has started the campaign, "bafsa schedule show ${id}" gives the campaign's own id, ` +
      `and "bafsa export ID" fetches its results.${where}`,
  );
}
