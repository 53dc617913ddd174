import { aggregatorAtWork, listUnsettled, listWorkers, outstandingOf, workerStatusSchema } from "@bafsa/queue";
import * as z from "zod";
import { type Route, route } from "../http/route.ts";
import { runnableOf } from "../queries/runnable.ts";

export const fleetRoutes: Route[] = [
  route({
    method: "get",
    path: "/workers",
    summary: "The workers, and what each is running",
    response: z.object({ workers: z.array(workerStatusSchema) }),
    handle: async ({ store }) => ({ workers: await listWorkers(store) }),
  }),
  route({
    method: "get",
    path: "/queue",
    summary: "The batches in the queue, and whether an aggregator is running",
    response: z.object({
      waiting: z.int(),
      active: z.int(),
      aggregator: z.boolean(),
      outstanding: z.int().describe("The runs that running campaigns still need"),
      runnable: z.int().describe("Those of them for which it is worth keeping or starting workers. Scale on this"),
    }),
    handle: async (call) => {
      const { store, batches } = call;
      const [depth, aggregator, campaigns] = await Promise.all([
        batches.depth(),
        aggregatorAtWork(store),
        listUnsettled(store),
      ]);
      return {
        ...depth,
        aggregator,
        outstanding: outstandingOf(campaigns),
        runnable: await runnableOf(call, campaigns),
      };
    },
  }),
];
