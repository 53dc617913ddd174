import { parseWith } from "@bafsa/qkp/input/parse";
import {
  campaignIdSchema,
  campaignStatusSchema,
  changeState,
  deleteCampaign,
  extendCampaign,
  prioritySchema,
  retryFailed,
  type Store,
  setPriority,
} from "@bafsa/queue";
import * as z from "zod";
import { type Route, route } from "../http/route.ts";
import { campaignParams, checkExists, manifestOf, statusOf } from "../queries/lookup.ts";

/** A change to one campaign, answered with its new status. Each is safe to repeat. */
function control<Body>(
  action: string,
  summary: string,
  change: (store: Store, id: string, body: Body) => Promise<void>,
  body?: z.ZodType<Body>,
): Route {
  return route({
    method: "post",
    path: `/campaigns/{id}/${action}`,
    summary,
    params: campaignParams,
    body,
    response: campaignStatusSchema,
    handle: async ({ store, stalls, params: { id }, request, log }) => {
      await change(store, id, body ? parseWith(body, request.body) : request.body);
      const status = await statusOf({ store, stalls }, id);
      log.info({ campaign: id, action }, "campaign changed");
      return status;
    },
  });
}

export const controlRoutes: Route[] = [
  control("pause", "Start no more runs. Active runs end and are recorded.", (store, id) =>
    changeState(store, id, "pause"),
  ),
  control("resume", "Go on with a paused or cancelled campaign", (store, id) => changeState(store, id, "resume")),
  control("cancel", "Stop a campaign and its active runs. Its results stay.", (store, id) =>
    changeState(store, id, "cancel"),
  ),
  control("retry", "Make the failed runs again, and only those", retryFailed),
  control(
    "extend",
    "Raise the number of runs of each configuration on each instance",
    async (store, id, { runs }) => extendCampaign(store, id, await manifestOf(store, id), runs),
    z.strictObject({ runs: z.int().positive().describe("The new total") }),
  ),
  control(
    "priority",
    "Change a campaign's priority",
    (store, id, { priority }) => setPriority(store, id, priority),
    z.strictObject({ priority: prioritySchema }),
  ),
  route({
    method: "delete",
    path: "/campaigns/{id}",
    summary: "Delete a campaign that is not running, and its results",
    params: campaignParams,
    response: z.object({ deleted: campaignIdSchema }),
    handle: async ({ store, params: { id }, log }) => {
      await checkExists(store, id);
      await deleteCampaign(store, id);
      log.info({ campaign: id }, "campaign deleted");
      return { deleted: id };
    },
  }),
];
