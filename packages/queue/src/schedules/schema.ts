import { nameSchema } from "@bafsa/campaign";
import { z } from "zod";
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
  .strictObject({ from: timeOfDaySchema, to: timeOfDaySchema })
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
  name: nameSchema.optional().describe("By default, the campaign's"),
  cron: cronSchema.nullable().default(null),
  at: z.string().max(40).nullable().default(null).describe("Once, instead of cron: 22:00, or an ISO time"),
  timeZone: z.string().max(64).refine(isTimeZone, "expected a time zone such as Europe/Lisbon").default("UTC"),
  window: windowSchema.nullable().default(null),
  seeds: z.enum(["repeat", "advance"]).default("repeat").describe("advance adds 1 to the seed for each campaign"),
  overlap: z.enum(["skip", "allow"]).default("skip").describe("What a tick does while the last campaign is unfinished"),
  priority: prioritySchema.default(0),
});
export type ScheduleOptions = z.output<typeof scheduleOptionsSchema>;
export type ScheduleInput = z.input<typeof scheduleOptionsSchema>;

export const scheduleStatusSchema = z.object({
  id: scheduleIdSchema,
  ...scheduleOptionsSchema.shape,
  name: z.string(),
  at: z.iso.datetime().nullable(),
  state: z.enum(["active", "paused", "done"]),
  nextTimes: z.array(z.iso.datetime()).describe("Up to three; the first is in the past if it is overdue"),
  campaigns: z.int().describe("How many it has started"),
  lastCampaign: campaignIdSchema.nullable(),
  createdAt: z.iso.datetime(),
});
export type ScheduleStatus = z.infer<typeof scheduleStatusSchema>;

export const tickSchema = z.object({
  tick: z.iso.datetime().describe("When it was due"),
  handledAt: z.iso.datetime(),
  manual: z.boolean().describe("Whether it was triggered by hand"),
  campaign: campaignIdSchema.nullable(),
  seed: z.int().nullable(),
  versions: z.record(z.string(), z.int()).nullable().describe("The version of each algorithm in the campaign"),
  skipped: z.enum(["missed", "overlap", "refused"]).nullable(),
  reason: z.string().nullable().describe("Why it was skipped, in words"),
});
export type Tick = z.infer<typeof tickSchema>;
