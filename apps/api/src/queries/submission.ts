import {
  campaignSchema,
  checkManifest,
  generatedName,
  generatedSource,
  type InstanceEntry,
  type InstanceSource,
  type Manifest,
  manifestSchema,
  planCampaign,
  planClone,
  type ResolvedInstance,
} from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { parseWith, quoted } from "@bafsa/qkp/input/parse";
import { campaignIdSchema, findInstance, loadInstance, type Store, type StoredInstance } from "@bafsa/queue";
import { algorithms, checkKeepsRules } from "@bafsa/solvers";
import * as z from "zod";
import type { Context } from "../http/context.ts";
import { manifestOf } from "./lookup.ts";

/** For all of a submission's proofs together, which hold up its answer and other users' uploads. */
const PROOF_SECONDS = 20;

export const submissionSchema = z.union([campaignSchema, manifestSchema]);

export const cloneOfField = campaignIdSchema
  .optional()
  .describe("A campaign whose own algorithms this one may use, and whose targets and bounds it keeps");

async function uploaded(store: Store, { hash, name }: { hash: string; name: string }): Promise<StoredInstance> {
  const stored = await findInstance(store, hash);
  if (stored) return stored;
  throw new InputError(`instance ${quoted(name)} (${hash}) is not on this server: POST its file to /api/instances`);
}

async function resolveEntry({ store, instanceThread }: Context, entry: InstanceEntry): Promise<ResolvedInstance> {
  if (typeof entry === "string" || "file" in entry) {
    const path = quoted(typeof entry === "string" ? entry : entry.file);
    throw new InputError(`${path}: a server opens no files. POST it to /api/instances, and list it by its hash.`);
  }
  if ("hash" in entry) {
    const { name, rules, exactItems, itemNames, notes, source = null } = entry;
    const found = await uploaded(store, entry);
    if (itemNames && itemNames.length !== found.items)
      throw new InputError(`instance ${quoted(name)} has ${found.items} items, and itemNames has ${itemNames.length}`);
    const task =
      rules || found.hasRules
        ? { stored: await loadInstance(store, entry.hash), exactItems, itemNames, name: quoted(name), rules }
        : null;
    const content = task ? await instanceThread.add(task) : { ...found, exactItems };
    return { ...content, name, capacities: [], source, itemNames, notes };
  }
  const { generate, rules } = entry;
  return {
    ...(await instanceThread.add({ generate, rules, name: generatedName(generate) })),
    name: generatedName(generate),
    source: generatedSource(generate),
  };
}

async function checkInstances(store: Store, { instances, configurations }: Manifest): Promise<void> {
  const builtIn = new Set(configurations.flatMap(({ algorithm }) => algorithms.get(algorithm) ?? []));
  for (const instance of instances) {
    const { items, hasRules } = await uploaded(store, instance);
    if (hasRules) for (const algorithm of builtIn) checkKeepsRules(algorithm, quoted(instance.name));
    if (items !== instance.items) {
      throw new InputError(`instance ${quoted(instance.name)} has ${items} items, not ${instance.items}`);
    }
  }
}

/** The manifest of a submitted campaign, whose instances are all in Redis. A manifest is told by its `format` key. */
export async function resolveSubmission(context: Context, body: unknown, cloneOf?: string): Promise<Manifest> {
  if (typeof body === "object" && body !== null && "format" in body) {
    const manifest = checkManifest(body);
    await checkInstances(context.store, manifest);
    return manifest;
  }
  const deadline = performance.now() / 1000 + PROOF_SECONDS;
  const spec = parseWith(campaignSchema, body);
  const source: InstanceSource = {
    resolve: async (entry) => [await resolveEntry(context, entry)],
    async boundInstance(hash, request) {
      const left = Math.max(0.001, deadline - performance.now() / 1000);
      try {
        return await context.instanceThread.boundInstance(hash, {
          ...request,
          proofSeconds: request.proofSeconds && Math.min(request.proofSeconds, left),
          boundSeconds: request.boundSeconds && Math.min(request.boundSeconds, left),
        });
      } catch (error) {
        if (!(error instanceof InputError) || !request.proofSeconds || performance.now() / 1000 < deadline) throw error;
        throw new InputError(
          `a server gives ${PROOF_SECONDS} s to all of a campaign's proofs together, so ${error.message}`,
        );
      }
    },
  };
  return cloneOf ? planClone(spec, source, await manifestOf(context.store, cloneOf)) : planCampaign(spec, source);
}
