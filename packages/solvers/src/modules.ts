import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "@bafsa/qkp";
import { z } from "zod";
import type { Algorithm, AlgorithmTable } from "./algorithm.ts";
import { algorithms } from "./algorithms.ts";

async function importAlgorithm(path: string): Promise<Algorithm> {
  const module = await import(pathToFileURL(path).href).catch((error) => {
    throw new InputError(`${path}: cannot be loaded: ${messageOf(error)}`);
  });
  const given = module.default;
  const versioned = Number.isSafeInteger(given?.version) && given.version > 0;
  if (!versioned || typeof given.name !== "string" || typeof given.search !== "function") {
    throw new InputError(`${path}: the default export needs a name, a version (1, 2, ...) and a search function`);
  }
  return { description: "", parameters: z.strictObject({}), defaultIterations: () => null, ...given };
}

/** The built-in algorithms, and the default export of each of these files. */
export async function loadAlgorithms(modules: readonly string[]): Promise<AlgorithmTable> {
  const table = new Map(algorithms);
  for (const path of modules) {
    const algorithm = await importAlgorithm(path);
    if (table.has(algorithm.name)) throw new InputError(`${path}: the algorithm name "${algorithm.name}" is taken`);
    table.set(algorithm.name, algorithm);
  }
  return table;
}
