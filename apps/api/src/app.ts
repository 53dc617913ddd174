import express, { type Express } from "express";
import { BOARD_PATH, boardRouter } from "./board.ts";
import type { Context } from "./context.ts";
import { answerErrors, HttpError } from "./errors.ts";
import { describeRoutes } from "./openapi.ts";
import { mountRoutes } from "./route.ts";
import { campaignRoutes } from "./routes/campaigns.ts";
import { controlRoutes } from "./routes/controls.ts";
import { fleetRoutes } from "./routes/fleet.ts";
import { importRoutes } from "./routes/import.ts";
import { instanceRoutes } from "./routes/instances.ts";
import { resultRoutes } from "./routes/results.ts";

const routes = [
  ...instanceRoutes,
  ...campaignRoutes,
  ...controlRoutes,
  ...resultRoutes,
  ...importRoutes,
  ...fleetRoutes,
];

export function createApp(context: Context): Express {
  const app = express().disable("x-powered-by");
  app.get("/health", async (_request, response) => {
    await context.store.redis.ping();
    response.json({ status: "ok" });
  });
  app.get("/api/openapi.json", (_request, response) => void response.json(describeRoutes(routes)));
  app.use("/api", mountRoutes(routes, context));
  app.use(BOARD_PATH, boardRouter(context));
  app.get("/", (_request, response) => response.redirect(BOARD_PATH));
  app.use((request) => {
    throw new HttpError(404, `there is no ${request.method} ${request.path}; /api/openapi.json lists the routes`);
  });
  app.use(answerErrors(context.log));
  return app;
}
