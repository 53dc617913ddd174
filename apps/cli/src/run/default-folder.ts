import { join } from "node:path";
import { campaignFingerprint, type Manifest, readManifest } from "@bafsa/campaign";

/** The same for the same campaign, so that a command resumes itself and never meets another's results. */
export async function defaultFolder(manifest: Manifest): Promise<string> {
  const stem =
    manifest.name
      .replace(/[^\w.-]+/g, "-")
      .slice(0, 60)
      .replace(/^[.-]+|[.-]+$/g, "") || "campaign";
  const dir = join("results", `${stem}-${campaignFingerprint(manifest).slice(0, 8)}`);
  const stored = await readManifest(dir).catch(() => null);
  // A folder grows to more runs, but cannot shrink to fewer.
  return stored && stored.runs > manifest.runs ? `${dir}-${manifest.runs}-runs` : dir;
}
