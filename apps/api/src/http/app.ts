import { troubleOf } from "@bafsa/queue";
import express, { type Express, type RequestHandler } from "express";
import { serveUnder } from "../access/base-path.ts";
import { securityHeaders } from "../access/headers.ts";
import { guardOrigin } from "../access/origin.ts";
import type { Policy } from "../access/policy.ts";
import { requireToken, sessionRouter } from "../access/session.ts";
import { algorithmRoutes } from "../routes/algorithms.ts";
import { campaignRoutes } from "../routes/campaigns.ts";
import { cellRoutes } from "../routes/cells.ts";
import { chartRoutes } from "../routes/charts.ts";
import { comparisonRoutes } from "../routes/comparison.ts";
import { controlRoutes } from "../routes/controls.ts";
import { exportRoutes } from "../routes/export.ts";
import { fleetRoutes } from "../routes/fleet.ts";
import { importRoutes } from "../routes/import.ts";
import { instanceRoutes } from "../routes/instances.ts";
import { resultRoutes } from "../routes/results.ts";
import { scheduleRoutes } from "../routes/schedules.ts";
import { summaryRoutes } from "../routes/summary.ts";
import { tickResultRoutes } from "../routes/tick-results.ts";
import { BOARD_PATH, boardRouter } from "./board.ts";
import { budgetBodies } from "./body-budget.ts";
import type { Context } from "./context.ts";
import { dashboardRouter, signInPage } from "./dashboard.ts";
import { answerErrors, HttpError } from "./errors.ts";
import { createMetrics } from "./metrics.ts";
import { observeRequests } from "./observe.ts";
import { describeRoutes } from "./openapi.ts";
import { mountRoutes } from "./route.ts";

const routes = [
  ...instanceRoutes,
  ...campaignRoutes,
  ...controlRoutes,
  ...summaryRoutes,
  ...resultRoutes,
  ...cellRoutes,
  ...exportRoutes,
  ...importRoutes,
  ...scheduleRoutes,
  ...tickResultRoutes,
  ...chartRoutes,
  ...comparisonRoutes,
  ...algorithmRoutes,
  ...fleetRoutes,
];

export function createApp(context: Context, policy: Policy): Express {
  const app = express();
  const metrics = createMetrics(context);
  serveUnder(app, policy.basePath);
  app.use(observeRequests(context.log, metrics), securityHeaders(), guardOrigin(policy));

  // Asking first makes the 503 prompt, however long a route would read or compute before it needed Redis.
  const requireRedis: RequestHandler = async (_request, _response, next) => {
    await context.store.redis.ping().catch((error) => {
      // With its disk full Redis refuses PING, but can still be read.
      if (troubleOf(error)?.kind !== "disk") throw error;
    });
    next();
  };
  app.get("/health", async (_request, response) => {
    await context.store.redis.ping();
    response.json({ status: "ok" });
  });
  app.use(sessionRouter(policy), dashboardRouter(policy.basePath));

  app.use(requireToken(policy, signInPage(policy.basePath)));
  app.get("/api/openapi.json", (_request, response) => void response.json(describeRoutes(routes, policy)));
  app.get("/metrics", metrics.serve);
  app.use(["/api", `${BOARD_PATH}/api`], requireRedis, budgetBodies());
  app.use("/api", mountRoutes(routes, context));
  app.use(BOARD_PATH, boardRouter(context, policy.basePath));
  app.use((request) => {
    throw new HttpError(404, `there is no ${request.method} ${request.path}; /api/openapi.json lists the routes`);
  });
  app.use(answerErrors(context));
  return app;
}
