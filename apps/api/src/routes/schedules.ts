import { manifestSchema } from "@bafsa/campaign";
import { parseWith } from "@bafsa/qkp/input/parse";
import {
  addSchedule,
  pauseSchedule,
  readHistory,
  readSchedule,
  readScheduleManifest,
  removeSchedule,
  resumeSchedule,
  type Schedule,
  type Store,
  scheduleIdSchema,
  scheduleIds,
  scheduleOptionsSchema,
  scheduleStatus,
  scheduleStatusSchema,
  tickSchema,
  triggerSchedule,
} from "@bafsa/queue";
import * as z from "zod";
import { pageFields } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { found } from "../queries/lookup.ts";
import { cloneOfField, resolveSubmission, submissionSchema } from "../queries/submission.ts";

const params = z.object({ id: scheduleIdSchema });
// The campaign is checked as a submission is, whose messages say more than a union's.
const envelopeSchema = scheduleOptionsSchema.extend({ campaign: z.looseObject({}) });

async function scheduleOf(store: Store, id: string): Promise<Schedule> {
  return found(await readSchedule(store, id), `schedule ${id}`);
}

function changeRoute(action: string, summary: string, change: typeof pauseSchedule): Route {
  return route({
    method: "post",
    path: `/schedules/{id}/${action}`,
    summary,
    params,
    response: scheduleStatusSchema,
    handle: async ({ store, params: { id } }) => {
      await change(store, await scheduleOf(store, id));
      return scheduleStatus(await scheduleOf(store, id));
    },
  });
}

export const scheduleRoutes: Route[] = [
  route({
    method: "post",
    path: "/schedules",
    summary: "Schedule a campaign, by cron or once",
    query: z.object({ cloneOf: cloneOfField }),
    body: scheduleOptionsSchema.extend({ campaign: submissionSchema }),
    response: scheduleStatusSchema,
    statuses: [201],
    handle: async (call) => {
      const { store, request, response, query, log } = call;
      const { campaign, ...options } = parseWith(envelopeSchema, request.body);
      const id = await addSchedule(store, options, await resolveSubmission(call, campaign, query.cloneOf));
      log.info({ schedule: id }, "schedule added");
      response.location(`/api/schedules/${id}`);
      return scheduleStatus(await scheduleOf(store, id));
    },
  }),
  route({
    method: "get",
    path: "/schedules",
    summary: "List schedules with their next times, newest first",
    response: z.object({ schedules: z.array(scheduleStatusSchema) }),
    handle: async ({ store }) => {
      const schedules = await Promise.all((await scheduleIds(store)).map((id) => readSchedule(store, id)));
      return { schedules: schedules.filter((schedule) => schedule !== null).map(scheduleStatus) };
    },
  }),
  route({
    method: "get",
    path: "/schedules/{id}",
    summary: "A schedule and its next times",
    params,
    response: scheduleStatusSchema,
    handle: async ({ store, params: { id } }) => scheduleStatus(await scheduleOf(store, id)),
  }),
  route({
    method: "get",
    path: "/schedules/{id}/manifest",
    summary: "The manifest that a schedule stores",
    params,
    response: manifestSchema,
    handle: async ({ store, params: { id } }) => found(await readScheduleManifest(store, id), `schedule ${id}`),
  }),
  route({
    method: "get",
    path: "/schedules/{id}/history",
    summary: "A schedule's ticks, newest first, each with its campaign or why it had none",
    params,
    query: z.strictObject(pageFields(100, 5000)),
    response: z.object({ ticks: z.array(tickSchema), total: z.int() }),
    handle: async ({ store, params: { id }, query }) => readHistory(store, (await scheduleOf(store, id)).id, query),
  }),
  changeRoute("pause", "Start no campaigns until resumed. Those already started go on.", pauseSchedule),
  changeRoute("resume", "Start campaigns again, from the next time that the schedule is due", resumeSchedule),
  route({
    method: "post",
    path: "/schedules/{id}/trigger",
    summary: "Start an extra campaign now",
    params,
    response: tickSchema,
    statuses: [201],
    handle: async ({ store, params: { id } }) => found(await triggerSchedule(store, id), `schedule ${id}`),
  }),
  route({
    method: "delete",
    path: "/schedules/{id}",
    summary: "Remove a schedule and its history. Its campaigns stay.",
    params,
    response: z.object({ id: scheduleIdSchema }),
    handle: async ({ store, params: { id }, log }) => {
      await scheduleOf(store, id);
      await removeSchedule(store, id);
      log.info({ schedule: id }, "schedule removed");
      return { id };
    },
  }),
];
