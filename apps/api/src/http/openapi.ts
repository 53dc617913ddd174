import { packageVersion } from "@bafsa/campaign";
import * as z from "zod";
import type { Policy } from "../access/policy.ts";
import { SESSION_PATH, sessionSchema } from "../access/session.ts";
import { errorSchema } from "./errors.ts";
import type { Route } from "./route.ts";

function jsonSchema(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

function content(kind: z.ZodType | string, io: "input" | "output"): object {
  return typeof kind === "string" ? { [kind]: {} } : { "application/json": { schema: jsonSchema(kind, io) } };
}

function parameters(place: "path" | "query", fields?: z.ZodObject): object[] {
  if (!fields) return [];
  const { properties = {}, required = [] } = jsonSchema(fields, "input");
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function operation({
  summary,
  params,
  query,
  headers = {},
  body,
  response,
  statuses = [200],
}: Omit<Route, "method" | "path" | "handle">): object {
  return {
    summary,
    parameters: [
      ...parameters("path", params),
      ...parameters("query", query),
      ...Object.entries(headers).map(([name, description]) => ({
        name,
        in: "header",
        description,
        schema: { type: "string" },
      })),
    ],
    requestBody: body && { required: true, content: content(body, "input") },
    responses: {
      ...Object.fromEntries(
        statuses.map((status) => [status, { description: "Done", content: content(response, "output") }]),
      ),
      default: { description: "Refused or failed", content: content(errorSchema, "output") },
    },
  };
}

const SECURITY_SCHEMES = {
  token: { type: "http", scheme: "bearer", description: "The server's BAFSA_TOKEN" },
  session: {
    type: "apiKey",
    in: "cookie",
    name: "bafsa_session",
    description: "Set by POST /api/session. Where the URL has a port, the name ends in _PORT.",
  },
};

function sessionOperation(summary: string, security: object[]): object {
  return { ...operation({ summary, response: sessionSchema }), security };
}

export function describeRoutes(routes: Route[], { token, basePath }: Policy): object {
  const paths: Record<string, object> = {
    [SESSION_PATH]: {
      get: sessionOperation("Whether a token is needed, and whether this request has it", []),
      post: sessionOperation("Trade the token for a session cookie", [{ token: [] }]),
      delete: sessionOperation("Remove the session cookie", []),
    },
  };
  for (const route of routes) {
    const path = `/api${route.path}`;
    paths[path] = { ...paths[path], [route.method]: operation(route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "bafsa", version: packageVersion() },
    servers: [{ url: basePath || "/" }],
    security: token === null ? [] : [{ token: [] }, { session: [] }],
    components: { securitySchemes: SECURITY_SCHEMES },
    paths,
  };
}
