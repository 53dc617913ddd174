import type { Manifest } from "@bafsa/campaign";
import type { Store } from "../store.ts";

/** The stored plan never changes, except for its number of runs, which is kept with the campaign's counts. */
export async function readManifest({ redis, keys }: Store, id: string): Promise<Manifest | null> {
  const [json, runs] = await Promise.all([redis.get(keys.manifest(id)), redis.hget(keys.campaign(id), "runs")]);
  return json === null || runs === null ? null : { ...JSON.parse(json), runs: Number(runs) };
}
