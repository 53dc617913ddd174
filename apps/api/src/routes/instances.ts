import { formatOptionsSchema } from "@bafsa/campaign";
import { MAX_FILE_BYTES } from "@bafsa/qkp";
import { findInstance, listInstances, loadInstance, pruneInstances, storedInstanceSchema } from "@bafsa/queue";
import type { Request } from "express";
import * as z from "zod";
import { HttpError } from "../http/errors.ts";
import { type Route, route } from "../http/route.ts";
import { found } from "../queries/lookup.ts";

const hashParams = storedInstanceSchema.pick({ hash: true });

/** Into one buffer, which the parsing thread takes over. Its pages cost no memory until they are written. */
async function receive(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  const tooLarge = new HttpError(413, `an instance file may have at most ${MAX_FILE_BYTES} bytes`);
  if (request.is("multipart/*")) throw new HttpError(415, "send the file itself as the body, not a multipart form");
  const most = Number(request.get("Content-Length") ?? MAX_FILE_BYTES);
  if (most > MAX_FILE_BYTES) throw tooLarge;
  const bytes = new Uint8Array(most);
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if (length + chunk.length > most) throw tooLarge;
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes.subarray(0, length);
}

export const instanceRoutes: Route[] = [
  route({
    method: "post",
    path: "/instances",
    summary: "Upload an instance file. The same content is stored once.",
    query: z.strictObject({
      name: z.string().max(255).default("upload").describe("The file's name, for messages"),
      ...formatOptionsSchema.shape,
      atMost: z.stringbool().optional(),
      indexBase: z.coerce
        .number()
        .pipe(z.literal([0, 1]))
        .optional(),
    }),
    body: "application/octet-stream",
    response: storedInstanceSchema.extend({
      capacities: z.array(z.number()).describe("Those that the file lists"),
      format: z.string(),
      notes: z.array(z.string()).describe("What to know of how it was read"),
      rulesInWords: z.string().optional().describe("The rules that the file states, if any"),
      hashWithoutRules: z.string().optional().describe("If it has rules, the hash of its items and profits alone"),
      exactItems: z
        .int()
        .optional()
        .describe(
          "The count of an MDPLIB file that needs no rule for it. It is not stored: give it in a campaign's entry",
        ),
      itemNames: z
        .array(z.string())
        .optional()
        .describe("The items' names, if it has any. They are not stored: give them in a campaign's entry"),
    }),
    statuses: [201],
    handle: async ({ instanceThread, query: { name, ...reading }, request }) =>
      instanceThread.add({ bytes: await receive(request), fileName: name, reading }),
  }),
  route({
    method: "get",
    path: "/instances",
    summary: "List the stored instances",
    response: z.object({ instances: z.array(storedInstanceSchema) }),
    handle: async ({ store }) => ({ instances: await listInstances(store) }),
  }),
  route({
    method: "post",
    path: "/instances/prune",
    summary: "Delete the instances that no campaign and no schedule uses",
    response: z.object({ deleted: z.array(storedInstanceSchema) }),
    handle: async ({ store }) => ({ deleted: await pruneInstances(store) }),
  }),
  route({
    method: "get",
    path: "/instances/{hash}",
    summary: "Look up a stored instance",
    params: hashParams,
    response: storedInstanceSchema,
    handle: async ({ store, params }) => found(await findInstance(store, params.hash), `instance ${params.hash}`),
  }),
  route({
    method: "get",
    path: "/instances/{hash}/content",
    summary: "Download a stored instance in bafsa's binary format, which every command reads",
    params: hashParams,
    response: "application/octet-stream",
    handle: async ({ store, params: { hash }, response }) => {
      found(await findInstance(store, hash), `instance ${hash}`);
      const encoded = await loadInstance(store, hash);
      response.attachment(`${hash.slice(0, 12)}.qkpb`).end(encoded);
    },
  }),
];
