import type { Manifest } from "@bafsa/campaign";
import { readManifest, type Store } from "@bafsa/queue";

const KEPT = 64;

/** The plans of the latest campaigns. Ids are never used twice, and all that a run depends on never changes. */
export class ManifestCache {
  private readonly manifests = new Map<string, Manifest>();

  constructor(private readonly store: Store) {}

  async get(campaign: string): Promise<Manifest | null> {
    const manifest = this.manifests.get(campaign) ?? (await readManifest(this.store, campaign));
    this.manifests.delete(campaign);
    if (manifest) this.manifests.set(campaign, manifest);
    if (this.manifests.size > KEPT) this.manifests.delete(this.manifests.keys().next().value as string);
    return manifest;
  }
}
