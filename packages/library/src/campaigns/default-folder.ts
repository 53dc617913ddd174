import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { asStored, campaignDifference, campaignFingerprint, type Manifest, readManifest } from "@bafsa/campaign";
import { fileStem } from "@bafsa/report/formats/display";

const RESULTS = "results";

export function fingerprintFolder(name: string, fingerprint: string): string {
  return join(RESULTS, `${fileStem(name, "campaign")}-${fingerprint.slice(0, 8)}`);
}

function storedIn(dir: string): Promise<Manifest | null> {
  return readManifest(dir).catch(() => null);
}

/** The latest default folder of this campaign from another release, whose versions or targets gave another fingerprint. */
async function folderOfAnotherRelease(planned: Manifest): Promise<string | undefined> {
  const stem = `${fileStem(planned.name, "campaign")}-`;
  const found: { dir: string; createdAt: string }[] = [];
  for (const name of await readdir(RESULTS).catch(() => [])) {
    if (!name.startsWith(stem) || !/^[0-9a-f]{8}$/.test(name.slice(stem.length))) continue;
    const dir = join(RESULTS, name);
    const stored = await storedIn(dir);
    if (stored && !campaignDifference(stored, asStored(planned, stored)))
      found.push({ dir, createdAt: stored.createdAt });
  }
  return found.sort((a, b) => b.createdAt.localeCompare(a.createdAt))[0]?.dir;
}

/** The same for the same campaign, so that a command resumes itself and never meets another's results. */
export async function defaultFolder(planned: Manifest): Promise<string> {
  const own = fingerprintFolder(planned.name, campaignFingerprint(planned));
  const dir = (await storedIn(own)) ? own : ((await folderOfAnotherRelease(planned)) ?? own);
  const stored = await storedIn(dir);
  // A folder grows to more runs, but cannot shrink to fewer.
  return stored && stored.runs > planned.runs ? `${dir}-${planned.runs}-runs` : dir;
}
