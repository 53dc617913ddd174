import { join } from "node:path";
import { replaceFile } from "./replace-file.ts";

export const MANIFEST_FILE = "campaign.json";
export const RUNS_FILE = "runs.jsonl";
export const FAILURES_FILE = "failures.json";
export const TUNING_FILE = "tuning.json";
export const LOCK_FILE = ".lock";
export const FAILURES_FORMAT = 1;

export function replaceJson(path: string, content: unknown): void {
  replaceFile(path, `${JSON.stringify(content, null, 2)}\n`);
}

/** Where an exported folder keeps its copy of an instance. */
export function instanceCopyPath(dir: string, hash: string): string {
  return join(dir, "instances", `${hash}.qkpb`);
}
