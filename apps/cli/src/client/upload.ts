import type { LocalInstances, Manifest } from "@bafsa/campaign";
import type { Client } from "./client.ts";
import type { Patience } from "./patience.ts";

/** Sends the server those of a campaign's instances that it lacks. */
export async function uploadMissing(
  client: Client,
  patience: Patience,
  manifest: Manifest,
  instances: Pick<LocalInstances, "load">,
): Promise<void> {
  for (const [hash, name] of new Map(manifest.instances.map(({ hash, name }) => [hash, name]))) {
    if (await patience.with(() => client.hasInstance(hash))) continue;
    const encoded = await instances.load(hash);
    await patience.with(() => client.upload(encoded, name.slice(0, 100)));
  }
}
