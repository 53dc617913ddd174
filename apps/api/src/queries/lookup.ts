import type { Manifest } from "@bafsa/campaign";
import { type CampaignStatus, campaignIdSchema, readManifest, readStatus, type Store, wasDeleted } from "@bafsa/queue";
import * as z from "zod";
import { HttpError } from "../http/errors.ts";

export const campaignParams = z.object({ id: campaignIdSchema });

export function found<Value>(value: Value | null, what: string): Value {
  if (value === null) throw new HttpError(404, `there is no ${what}`);
  return value;
}

async function missing(store: Store, id: string): Promise<never> {
  throw new HttpError(404, `there is no campaign ${id}${(await wasDeleted(store, id)) ? ": it was deleted" : ""}`);
}

export async function statusOf(store: Store, id: string): Promise<CampaignStatus> {
  return (await readStatus(store, id)) ?? missing(store, id);
}

export async function manifestOf(store: Store, id: string): Promise<Manifest> {
  return (await readManifest(store, id)) ?? missing(store, id);
}
