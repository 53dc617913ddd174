import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The public benchmark files, which are not part of the project. BAFSA_DATA names another folder. */
export const dataDir = process.env.BAFSA_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

/** Whether the benchmark files are here. Says what is being skipped when they are not. */
export function hasData(what) {
  if (existsSync(dataDir)) return true;
  console.warn(`Skipping ${what}: no benchmark files in ${dataDir}`);
  return false;
}
