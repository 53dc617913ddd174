import { nameSchema } from "@bafsa/campaign";
import * as z from "zod";
import { campaignIdSchema, prioritySchema } from "../campaigns/status.ts";
import { idSchema } from "../id.ts";
import { cronFault, TIME_OF_DAY } from "./times.ts";
import { isTimeZone } from "./wall-clock.ts";

export const scheduleIdSchema = idSchema("schedule");

const timeOfDaySchema = z
  .string()
  .regex(TIME_OF_DAY, "expected a time of day such as 22:00")
  .overwrite((time) => time.padStart(5, "0"));

const windowSchema = z
  .strictObject({
    from: timeOfDaySchema.describe("When the window opens, such as 22:00"),
    to: timeOfDaySchema.describe("When the window closes, such as 06:00"),
  })
  .refine(({ from, to }) => from !== to, "expected two different times")
  .describe("The daily hours in which its campaigns may run");

const cronSchema = z
  .string()
  .max(200)
  .superRefine((cron, context) => {
    const message = cronFault(cron);
    if (message) context.addIssue({ code: "custom", message, input: cron });
  });

/** A schedule as a user asks for it, apart from its campaign. */
export const scheduleOptionsSchema = z.strictObject({
  name: nameSchema.optional().describe("The schedule's name; by default, the campaign's"),
  cron: cronSchema
    .nullable()
    .default(null)
    .describe("A cron expression for when to start each campaign, such as 0 22 * * *"),
  at: z.string().max(40).nullable().default(null).describe("Once, instead of cron: 22:00, or an ISO time"),
  timeZone: z
    .string()
    .max(64)
    .refine(isTimeZone, "expected a time zone such as Europe/Lisbon")
    .default("UTC")
    .describe("The time zone of the schedule's times, such as Europe/Lisbon"),
  window: windowSchema.nullable().default(null),
  seeds: z
    .enum(["repeat", "advance"])
    .default("repeat")
    .describe("repeat gives every campaign the same seed; advance adds 1 for each"),
  overlap: z
    .enum(["skip", "allow"])
    .default("skip")
    .describe("Whether to skip or allow a campaign that is due while the last one is unfinished"),
  priority: prioritySchema.default(0),
});
export type ScheduleOptions = z.output<typeof scheduleOptionsSchema>;
export type ScheduleInput = z.input<typeof scheduleOptionsSchema>;

/** A schedule on a server, with its settings and its next times. */
export const scheduleStatusSchema = z.object({
  id: scheduleIdSchema.describe("The schedule's id on the server"),
  ...scheduleOptionsSchema.shape,
  name: z.string().describe("The schedule's name"),
  at: z.iso.datetime().nullable().describe("The ISO time of a schedule that starts one campaign; otherwise null"),
  state: z
    .enum(["active", "paused", "done"])
    .describe("Whether the schedule is active, paused, or done with no time left to come"),
  nextTimes: z.array(z.iso.datetime()).describe("Up to three; the first is in the past if it is overdue"),
  campaigns: z.int().describe("How many it has started"),
  lastCampaign: campaignIdSchema
    .nullable()
    .describe("The id of the last campaign that it started; null before the first"),
  createdAt: z.iso.datetime().describe("When the schedule was added, as an ISO time"),
});
export type ScheduleStatus = z.infer<typeof scheduleStatusSchema>;

export const tickSchema = z.object({
  tick: z.iso.datetime().describe("When it was due"),
  handledAt: z.iso.datetime().describe("When the server acted on it, as an ISO time"),
  manual: z.boolean().describe("Whether it was triggered by hand"),
  campaign: campaignIdSchema.nullable().describe("The id of the campaign that it started; null if it was skipped"),
  seed: z.int().nullable().describe("The seed of that campaign"),
  versions: z.record(z.string(), z.int()).nullable().describe("The version of each algorithm in the campaign"),
  skipped: z.enum(["missed", "overlap", "refused"]).nullable().describe("Why no campaign was started; null if one was"),
  reason: z.string().nullable().describe("Why it was skipped, in words"),
});
export type Tick = z.infer<typeof tickSchema>;
