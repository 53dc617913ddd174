import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder that lasts as long as the current test. */
export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), "bafsa-server-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
