import { parseWith } from "@bafsa/qkp/input/parse";
import express, { type Request, type Response, type Router } from "express";
import * as z from "zod";
import type { Context } from "./context.ts";
import { HttpError } from "./errors.ts";

type Fields = z.ZodObject;

/** One REST operation. Its schemas check the request, type the handler and write the OpenAPI description. */
export interface Route<Params extends Fields = Fields, Query extends Fields = Fields> {
  method: "get" | "post" | "put" | "delete";
  /** Under /api, with `{name}` for a parameter. */
  path: string;
  summary: string;
  params?: Params;
  query?: Query;
  /** Request headers that it reads, each with its meaning. */
  headers?: Record<string, string>;
  /** The schema of a JSON body, which the handler checks, or the media type of a body that it reads itself. */
  body?: z.ZodType | string;
  /** The schema of the JSON that the handler returns, or the media type of what it writes itself. */
  response: z.ZodType | string;
  /** The statuses of success, the usual one first. */
  statuses?: number[];
  handle(call: Call<z.infer<Params>, z.infer<Query>>): Promise<unknown>;
}

export interface Call<Params, Query> extends Context {
  params: Params;
  query: Query;
  request: Request;
  response: Response;
}

const JSON_BODY_LIMIT = "64mb";
const NO_FIELDS = z.strictObject({});

export function route<Params extends Fields, Query extends Fields>(definition: Route<Params, Query>): Route {
  return definition as Route;
}

export function mountRoutes(routes: Route[], context: Context): Router {
  const router = express.Router();
  const json = express.json({ limit: JSON_BODY_LIMIT });
  for (const { method, path, params = NO_FIELDS, query = NO_FIELDS, body, statuses = [200], handle } of routes) {
    const takesJson = typeof body === "object";
    router[method](
      path.replace(/\{(\w+)\}/g, ":$1"),
      takesJson ? [json] : [],
      async (request: Request, response: Response) => {
        if (takesJson && request.body === undefined) {
          throw new HttpError(415, "send a JSON body, with Content-Type: application/json");
        }
        const result = await handle({
          ...context,
          params: parseWith(params, { ...request.params }, "the path"),
          query: parseWith(query, { ...request.query }, "the query"),
          request,
          response: response.status(statuses[0]),
        });
        if (result !== undefined) response.json(result);
      },
    );
  }
  return router;
}
