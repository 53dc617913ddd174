import { parseDuration } from "@bafsa/qkp/input/duration";
import { type KeyPath, parseWith, quoted, SchemaError } from "@bafsa/qkp/input/parse";
import { suggestion } from "@bafsa/qkp/input/suggestion";
import { type Algorithm, type AlgorithmTable, algorithms, isProgram, type ParameterValues } from "@bafsa/solvers";
import type { Configuration } from "../plan/manifest.ts";
import { type CampaignSpec, type ConfigurationEntry, MAX_CELLS } from "./spec.ts";

export function findAlgorithm<Entry>(name: string, table: ReadonlyMap<string, Entry>): Entry {
  const algorithm = table.get(name);
  if (algorithm) return algorithm;
  const message = `unknown algorithm ${quoted(name)}; ${suggestion(name, [...table.keys()])} (one of your own needs --module)`;
  throw new SchemaError([{ path: ["algorithm"], message }]);
}

export function builtInAlgorithm(name: string): Algorithm {
  return findAlgorithm(name, algorithms);
}

export function isBuiltIn(name: string): boolean {
  return algorithms.has(name);
}

/** Gives their defaults to the parameters that a built-in algorithm has gained since the configuration was stored. */
export function withNewParameters(configuration: Configuration): Configuration {
  const defaults = algorithms.get(configuration.algorithm)?.parameters.parse({});
  return { ...configuration, parameters: { ...defaults, ...configuration.parameters } };
}

/** Moves a SchemaError's issues to where they stand in the larger input. Any other error stays as it is. */
export function relocated(move: (path: KeyPath) => KeyPath, error: unknown): unknown {
  if (!(error instanceof SchemaError)) return error;
  return new SchemaError(error.issues.map(({ path, message }) => ({ path: move(path), message })));
}

/** Runs `action`, and relocates what it throws. */
export function relocating<Result>(move: (path: KeyPath) => KeyPath, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw relocated(move, error);
  }
}

export function labelled(name: string, settings: object): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return [name, ...given.map(([key, value]) => `${key}=${value ?? "none"}`)].join(" ");
}

/** Checks the parameters, and fills in their defaults and the algorithm's version. */
export function resolveConfiguration(
  entry: Partial<Omit<ConfigurationEntry, "grid">>,
  table: AlgorithmTable = algorithms,
): Configuration {
  const algorithm = findAlgorithm(entry.algorithm ?? "bafsa", table);
  const { parameters = {}, timeLimit = null, maxIterations = null } = entry;
  const program = isProgram(algorithm) ? algorithm : null;
  return {
    name: entry.name ?? labelled(algorithm.name, parameters),
    algorithm: algorithm.name,
    version: algorithm.version,
    parameters: relocating(
      (path) => ["parameters", ...path],
      () => parseWith(algorithm.parameters, parameters),
    ),
    timeLimit: timeLimit === null ? (program?.defaultTimeLimit ?? null) : parseDuration(timeLimit),
    maxIterations,
    ...(program && { program: { file: program.file, readsLimits: program.readsLimits } }),
  };
}

function gridPoints({ grid, parameters }: ConfigurationEntry, mostPoints: number): ParameterValues[] {
  const size = Object.values(grid).reduce((product, values) => product * values.length, 1);
  if (size > mostPoints) {
    throw new SchemaError([
      { path: ["grid"], message: `its ${size} combinations exceed the limit of ${MAX_CELLS} configurations` },
    ]);
  }
  let points: ParameterValues[] = [{}];
  for (const [key, values] of Object.entries(grid)) {
    if (Object.hasOwn(parameters, key))
      throw new SchemaError([{ path: ["grid", key], message: "is also in parameters" }]);
    points = points.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  }
  return points;
}

function expandEntry(
  entry: ConfigurationEntry,
  spec: CampaignSpec,
  table: AlgorithmTable,
  mostPoints: number,
): Configuration[] {
  const { algorithm, parameters, grid, timeLimit = spec.timeLimit, maxIterations = spec.maxIterations } = entry;
  if (entry.name !== undefined && entry.name !== algorithm && table.has(entry.name)) {
    const message = `${quoted(entry.name)} would label runs of another algorithm, ${quoted(algorithm)}: set "algorithm: ${entry.name}", or choose another name`;
    throw new SchemaError([{ path: ["name"], message }]);
  }
  const stem =
    entry.name ??
    labelled(algorithm, { ...parameters, timeLimit: entry.timeLimit, maxIterations: entry.maxIterations });
  return gridPoints(entry, mostPoints).map((point) =>
    relocating(
      (path) => (Object.hasOwn(grid, path[1]) ? ["grid", ...path.slice(1)] : path),
      () =>
        resolveConfiguration(
          { name: labelled(stem, point), algorithm, parameters: { ...parameters, ...point }, timeLimit, maxIterations },
          table,
        ),
    ),
  );
}

/** All that decides a configuration's runs, in a fixed order. */
export function configurationSettings(configuration: Configuration): Record<string, unknown> {
  const { algorithm, version, parameters, timeLimit, maxIterations } = configuration;
  const sorted = Object.keys(parameters)
    .sort()
    .map((key) => [`parameter ${key}`, parameters[key]]);
  return { algorithm, version, ...Object.fromEntries(sorted), timeLimit, maxIterations };
}

/** A campaign's configurations with their grids expanded: no two share a name, or all their settings. */
export function expandConfigurations(spec: CampaignSpec, table: AlgorithmTable = algorithms): Configuration[] {
  const bySettings = new Map<string, Configuration>();
  const names = new Set<string>();
  const add = (configuration: Configuration): void => {
    const settings = JSON.stringify(configurationSettings(configuration));
    const twin = bySettings.get(settings);
    const name = quoted(configuration.name);
    if (twin) throw new SchemaError([{ path: [], message: `${name} repeats the settings of ${quoted(twin.name)}` }]);
    if (names.has(configuration.name)) throw new SchemaError([{ path: ["name"], message: `${name} is used twice` }]);
    bySettings.set(settings, configuration);
    names.add(configuration.name);
  };
  for (const [index, entry] of spec.configurations.entries()) {
    relocating(
      (path) => ["configurations", index, ...path],
      () => expandEntry(entry, spec, table, MAX_CELLS - names.size).forEach(add),
    );
  }
  return [...bySettings.values()];
}
