import type { Manifest } from "@bafsa/campaign";
import { type CampaignStatus, campaignIdSchema, readManifest, readStatus, type Store, wasDeleted } from "@bafsa/queue";
import * as z from "zod";
import type { Context } from "../http/context.ts";
import { HttpError } from "../http/errors.ts";

export const campaignParams = z.object({ id: campaignIdSchema });

export function found<Value>(value: Value | null, what: string): Value {
  if (value === null) throw new HttpError(404, `there is no ${what}`);
  return value;
}

async function missing(store: Store, id: string): Promise<never> {
  throw new HttpError(404, `there is no campaign ${id}${(await wasDeleted(store, id)) ? ": it was deleted" : ""}`);
}

/** The status as users see it: with any stall that the aggregator cannot store. */
export async function statusOf(
  { store, stalls }: Pick<Context, "store" | "stalls">,
  id: string,
): Promise<CampaignStatus> {
  return stalls.explain((await readStatus(store, id)) ?? (await missing(store, id)));
}

/** Answers 404 unless the campaign exists. */
export async function checkExists(store: Store, id: string): Promise<void> {
  if (!(await readStatus(store, id))) await missing(store, id);
}

export async function manifestOf(store: Store, id: string): Promise<Manifest> {
  return (await readManifest(store, id)) ?? missing(store, id);
}
