import { packageVersion } from "@bafsa/campaign";
import { z } from "zod";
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

function operation({ summary, params, query, headers = {}, body, response, statuses = [200] }: Route): object {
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

export function describeRoutes(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = `/api${route.path}`;
    paths[path] = { ...paths[path], [route.method]: operation(route) };
  }
  return { openapi: "3.1.0", info: { title: "bafsa", version: packageVersion() }, paths };
}
