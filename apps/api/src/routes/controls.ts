import { campaignStatusSchema, changeState, type Transition } from "@bafsa/queue";
import { campaignParams, statusOf } from "../lookup.ts";
import { type Route, route } from "../route.ts";

function transitionRoute(transition: Transition, summary: string): Route {
  return route({
    method: "post",
    path: `/campaigns/{id}/${transition}`,
    summary,
    params: campaignParams,
    response: campaignStatusSchema,
    handle: async ({ store, params }) => {
      await changeState(store, params.id, transition);
      return statusOf(store, params.id);
    },
  });
}

export const controlRoutes: Route[] = [
  transitionRoute("pause", "Start no more runs. Active runs end and are recorded."),
  transitionRoute("resume", "Go on with a paused or cancelled campaign"),
  transitionRoute("cancel", "Stop a campaign and its active runs. Its results stay."),
];
