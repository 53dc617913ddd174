import { createBullBoard } from "@bull-board/api";
import { BullMQAdapter } from "@bull-board/api/bullMQAdapter";
import { ExpressAdapter } from "@bull-board/express";
import type { Router } from "express";
import type { Context } from "./context.ts";

export const BOARD_PATH = "/queues";

/** Read-only: the aggregator would undo changes to single jobs, and a campaign's own controls do what is wanted. */
export function boardRouter({ batches }: Context): Router {
  const serverAdapter = new ExpressAdapter().setBasePath(BOARD_PATH);
  createBullBoard({
    queues: [new BullMQAdapter(batches.bull, { readOnlyMode: true })],
    serverAdapter,
    options: { uiConfig: { boardTitle: "bafsa queues" } },
  });
  return serverAdapter.getRouter();
}
