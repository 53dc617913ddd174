import { InputError } from "@bafsa/qkp";
import { ConflictError, RedisMemoryError, troubleOf } from "@bafsa/queue";
import type { ErrorRequestHandler } from "express";
import * as z from "zod";
import type { Context } from "./context.ts";

export const errorSchema = z.object({
  error: z.string(),
  issues: z
    .array(z.object({ path: z.array(z.union([z.string(), z.int()])), message: z.string() }))
    .optional()
    .describe("Each fault, with the key at which it lies"),
});

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Null for a fault of our own, whose details belong in the log. */
function explain(
  error: Error & { status?: number; type?: string },
  { stalls }: Context,
): [status: number, message: string] | null {
  if (error instanceof HttpError) return [error.status, error.message];
  if (error instanceof RedisMemoryError) return [507, error.message];
  if (error instanceof InputError) return [error instanceof ConflictError ? 409 : 400, error.message];
  const trouble = troubleOf(error);
  if (trouble) return [trouble.kind === "memory" ? 507 : 503, stalls.describe(trouble)];
  if (error.type === "entity.parse.failed") return [400, `the body is not JSON: ${error.message}`];
  return error.status && error.status < 500 ? [error.status, error.message] : null;
}

export function answerErrors(context: Context): ErrorRequestHandler {
  const { log } = context;
  return (error, request, response, _next) => {
    const known = explain(error, context);
    if (!known && !response.destroyed)
      log.error({ err: error, method: request.method, path: request.path }, "request failed");
    // Cutting the connection is the only way left to tell the client that what it has is not whole.
    if (response.headersSent) return void response.destroy();
    const [status, message] = known ?? [500, "internal error; the server's log has the details"];
    if (status === 401) response.set("WWW-Authenticate", "Bearer");
    if (status === 503) response.set("Retry-After", "1");
    response.removeHeader("Content-Disposition");
    response
      .status(status)
      .type("json")
      .json({ error: message, issues: known ? error.issues : undefined });
  };
}
