import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the `bafsa` package, whether this code runs from its bundle or from its sources. */
export function packageRoot(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "bin", "bafsa.js"))) return folder;
    if (folder === dirname(folder)) throw new Error(`No bafsa package encloses ${import.meta.url}`);
  }
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")).version;
}

export function distFile(name: string): string {
  return join(packageRoot(), "dist", name);
}
