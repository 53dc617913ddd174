import { join } from "node:path";
import { campaignFingerprint, type Manifest, readManifest } from "@bafsa/campaign";
import { fileStem } from "@bafsa/report/file-name";

/** The same for the same campaign, so that a command resumes itself and never meets another's results. */
export async function defaultFolder(manifest: Manifest): Promise<string> {
  const stem = fileStem(manifest.name, "campaign");
  const dir = join("results", `${stem}-${campaignFingerprint(manifest).slice(0, 8)}`);
  const stored = await readManifest(dir).catch(() => null);
  // A folder grows to more runs, but cannot shrink to fewer.
  return stored && stored.runs > manifest.runs ? `${dir}-${manifest.runs}-runs` : dir;
}
