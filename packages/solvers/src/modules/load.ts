import { realpathSync } from "node:fs";
import { basename, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "@bafsa/qkp";
import * as z from "zod";
import {
  type Algorithm,
  type AlgorithmTable,
  algorithmNameSchema,
  parameterSchema,
  parameterValuesSchema,
} from "../algorithm.ts";
import { algorithms } from "../algorithms.ts";
import { isProgramFile, type Program } from "../programs/program.ts";
import { runCustom } from "./custom.ts";
import { onPrivateInstance } from "./private-instance.ts";
import { fileVersion } from "./version.ts";

const DEFAULT_ITERATIONS = 1000;

const exportsSchema = z.object({
  name: algorithmNameSchema,
  version: z.int().positive(),
  parameters: parameterValuesSchema.default({}),
  iterations: z.int().positive().default(DEFAULT_ITERATIONS),
  keepsRules: z.boolean().default(false),
});

function checked(path: string, exported: object): z.infer<typeof exportsSchema> {
  const { data, error } = exportsSchema.safeParse(exported);
  if (data) return data;
  throw new InputError(`${path}: its ${error.issues[0].path.join(".")} is wrong: ${error.issues[0].message}`);
}

/** A module's own `Algorithm`, with defaults for what it leaves out. It may be a class's instance, so it is not copied. */
function completed(
  path: string,
  given: Partial<Algorithm> & Pick<Algorithm, "search">,
  keepsRules: boolean,
): Algorithm {
  const stated = checked(path, {
    name: given.name,
    version: given.version,
    keepsRules: given.keepsRules ?? keepsRules,
  });
  const { description = "", parameters = z.strictObject({}) } = given;
  if (typeof parameters?.safeParse !== "function")
    throw new InputError(
      `${path}: an object's parameters must be a zod schema; plain defaults go with a search function`,
    );
  return {
    name: stated.name,
    version: stated.version,
    keepsRules: stated.keepsRules,
    description,
    parameters,
    defaultIterations: (instance) => given.defaultIterations?.(instance) ?? null,
    targetSlack: (values) => given.targetSlack?.(values) ?? 0,
    search: (request, values) => given.search(request, values),
  };
}

async function importAlgorithm(path: string): Promise<Algorithm> {
  const { default: given, ...named } = await import(pathToFileURL(path).href).catch((error) => {
    // Node gives no line for a syntax error in an imported file.
    const hint = error instanceof SyntaxError ? '; "node --check" on the file shows the line' : "";
    if (error?.code === "ERR_UNKNOWN_FILE_EXTENSION")
      throw new InputError(`${path} is not JavaScript: describe the program in a YAML file, and give that to --module`);
    throw new InputError(`${path}: cannot be loaded: ${messageOf(error)}${hint}`);
  });
  if (typeof given === "function") {
    const defaults = { name: parse(path).name, version: fileVersion(path) };
    const { name, version, parameters, iterations, keepsRules } = checked(path, { ...defaults, ...named });
    return {
      name,
      version,
      description: "",
      keepsRules,
      parameters: parameterSchema(parameters),
      defaultIterations: () => iterations,
      search: (request, values) => runCustom(given, request, values),
    };
  }
  if (typeof given?.search !== "function") {
    throw new InputError(
      `${path}: the default export must be a function, or an object with a name, a version and search`,
    );
  }
  return completed(path, given, named.keepsRules === true);
}

/** A failed run keeps only its error's message, so that names the line of the module which the error came through. */
function locatingErrors(algorithm: Algorithm, path: string): Algorithm["search"] {
  const file = pathToFileURL(realpathSync(path)).href;
  return (request, parameters) => {
    try {
      return algorithm.search(request, parameters);
    } catch (error) {
      const line = error instanceof Error && Number.parseInt(error.stack?.split(`${file}:`)[1] ?? "", 10);
      throw line ? new Error(`${messageOf(error)} (${basename(path)}, line ${line})`) : error;
    }
  };
}

async function loadModule(path: string): Promise<Algorithm | Program> {
  // Only a program needs the YAML library, which is slow to load.
  if (isProgramFile(path)) return (await import("../programs/load.ts")).loadProgram(path);
  const algorithm = await importAlgorithm(path);
  return { ...algorithm, search: onPrivateInstance(locatingErrors(algorithm, path)) };
}

/** The built-in algorithms, and the one in each of these files: a JavaScript module, or a program's YAML file. */
export async function loadAlgorithms(modules: readonly string[]): Promise<AlgorithmTable> {
  const table = new Map<string, Algorithm | Program>(algorithms);
  for (const path of modules) {
    const algorithm = await loadModule(path);
    if (table.has(algorithm.name)) throw new InputError(`${path}: the algorithm name "${algorithm.name}" is taken`);
    table.set(algorithm.name, algorithm);
  }
  return table;
}
