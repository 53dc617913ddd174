import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const MANIFEST_FILE = "campaign.json";
export const RUNS_FILE = "runs.jsonl";
export const FAILURES_FILE = "failures.json";
export const LOCK_FILE = ".lock";
export const PARTIAL_SUFFIX = ".partial";
export const FAILURES_FORMAT = 1;

/** A reader sees the old content or the new, whenever the writer is killed. */
export function replaceJson(path: string, content: unknown): void {
  writeFileSync(path + PARTIAL_SUFFIX, `${JSON.stringify(content, null, 2)}\n`, { flush: true });
  renameSync(path + PARTIAL_SUFFIX, path);
}

/** Where an exported folder keeps its copy of an instance. */
export function instanceCopyPath(dir: string, hash: string): string {
  return join(dir, "instances", `${hash}.qkpb`);
}
