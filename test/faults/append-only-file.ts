import { readdirSync } from "node:fs";
import { join } from "node:path";

/** The file that a Redis with this data folder is appending its writes to. */
export function appendOnlyFile(dataDir: string) {
  const names = readdirSync(dataDir, { recursive: true })
    .map(String)
    .filter((name) => name.endsWith(".aof"));
  return join(dataDir, names.sort().at(-1) as string);
}
