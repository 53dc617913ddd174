import { TickQueue } from "@bafsa/queue";
import express, { type RequestHandler, type Router } from "express";
import type { Context } from "./context.ts";

export const BOARD_PATH = "/queues";

/** bull-board's page asks Google for a font, and has no setting against it. */
const withoutWebFont: RequestHandler = (_request, response, next) => {
  const send = response.send.bind(response);
  response.send = (body) => send(typeof body === "string" ? body.replace(/<link href="https:[^>]*>/, "") : body);
  next();
};

/** Read-only: the aggregator would undo changes to single jobs, and a campaign's own controls do what is wanted. */
async function loadBoard({ batches, store }: Context, basePath: string): Promise<Router> {
  const [{ createBullBoard }, { BullMQAdapter }, { ExpressAdapter }] = await Promise.all([
    import("@bull-board/api"),
    import("@bull-board/api/bullMQAdapter"),
    import("@bull-board/express"),
  ]);
  const serverAdapter = new ExpressAdapter().setBasePath(basePath + BOARD_PATH);
  createBullBoard({
    queues: [batches, new TickQueue(store)].map(({ bull }) => new BullMQAdapter(bull, { readOnlyMode: true })),
    serverAdapter,
    options: { uiConfig: { boardTitle: "bafsa queues" } },
  });
  // Its own handler would answer 500 to an outage, and show the text of any error.
  serverAdapter.setErrorHandler((error) => {
    throw error;
  });
  return express.Router().use(withoutWebFont, serverAdapter.getRouter());
}

/** bull-board takes as long to load as the rest of the API, so it waits for its first visitor. */
export function boardRouter(context: Context, basePath: string): RequestHandler {
  let board: Promise<Router> | undefined;
  return async (request, response, next) => {
    board ??= loadBoard(context, basePath);
    (await board)(request, response, next);
  };
}
