import { basename, dirname, parse, resolve } from "node:path";
import { InputError, type SearchRequest } from "@bafsa/qkp";
import { FORMATS_WITH_RULES } from "@bafsa/qkp/formats/options";
import { parseDuration } from "@bafsa/qkp/input/duration";
import { parseWith, SchemaError } from "@bafsa/qkp/input/parse";
import { readYamlFile } from "@bafsa/qkp/input/yaml-file";
import { type ParameterValues, parameterSchema } from "../algorithm.ts";
import { type Description, descriptionSchema } from "./description.ts";
import { programEnvironment } from "./environment.ts";
import { placeholderIssues, placeholdersUsed } from "./placeholders.ts";
import type { Program, ProgramHost, ProgramResult } from "./program.ts";
import { runProgram } from "./run.ts";
import { versionOf } from "./version.ts";

function readDescription(path: string): Promise<Description> {
  return readYamlFile(path, 'a program, with a list under "command"', (content) => {
    if ("instances" in content)
      throw new InputError(`${path} is a campaign file: --module takes the file that describes a program`);
    const keys = parseWith(descriptionSchema, { name: parse(path).name, ...content });
    const description = {
      ...keys,
      path: resolve(path),
      folder: dirname(resolve(path)),
      inherited: programEnvironment(),
    };
    const issues = placeholderIssues(description);
    const { pattern, items, in: source } = keys.solution;
    if (items === undefined && (pattern !== undefined || source === "file")) {
      // Items numbered from 1 and read from 0 often still fit, and would be recorded as another solution.
      const what = pattern === undefined ? "a file" : "a pattern";
      issues.push({
        path: ["solution"],
        message: `${what} needs "items" beside it: from-0, from-1, vector or variables`,
      });
    }
    if (keys.keepsRules && !FORMATS_WITH_RULES.includes(keys.format)) {
      const message = `${keys.format} cannot hold the rules that keepsRules asks for: choose one of ${FORMATS_WITH_RULES.join(", ")}`;
      issues.push({ path: ["format"], message });
    }
    if (issues.length > 0) throw new SchemaError(issues);
    return description;
  });
}

/** The program that a YAML file describes. Its executable need not be on this machine until it is run. */
export async function loadProgram(path: string): Promise<Program> {
  if (process.platform === "win32") throw new InputError(`${path}: programs need Linux or macOS; on Windows, use WSL`);
  const description = await readDescription(path);
  const { version, checkUnchanged } = versionOf(description);
  const used = placeholdersUsed(description);
  if (used.has("milliseconds")) used.add("seconds");
  const readsLimits = (["seconds", "iterations"] as const).filter((limit) => used.has(limit));
  const file = basename(path);
  const unused = Object.keys(description.parameters).filter((name) => !used.has(name));
  return {
    name: description.name,
    version,
    description: "",
    file,
    readsLimits,
    keepsRules: description.keepsRules,
    parameters: parameterSchema(description.parameters),
    defaultIterations: () => null,
    defaultTimeLimit: parseDuration(description.timeLimit),
    warnings: [
      ...unused.map((name) => `${file} never passes {${name}} to the program, so that parameter has no effect`),
      ...(used.has("seed") || used.has("intSeed")
        ? []
        : [`${file} passes neither {seed} nor {intSeed}, so the program's runs do not follow their seeds`]),
    ],
    async run(request: SearchRequest, parameters: ParameterValues, host: ProgramHost): Promise<ProgramResult> {
      checkUnchanged();
      const result = await runProgram(description, used.has("iterations"), request, parameters, host);
      checkUnchanged();
      return result;
    },
  };
}
