import { quoted, SchemaError } from "@bafsa/qkp/input/parse";
import { suggestion } from "@bafsa/qkp/input/suggestion";
import type { Algorithm, AlgorithmTable, ParameterValues } from "@bafsa/solvers";
import { findAlgorithm, relocating } from "../spec/configurations.ts";
import { applies, type Dimension, dimensionsOf, parameterError } from "./dimensions.ts";
import type { TuneSettings } from "./spec.ts";

/** One place in the space. */
export interface Point {
  /** The fixed parameters, and the tuned ones whose conditions hold. */
  settings: ParameterValues;
  /** Every parameter of the algorithm, defaults included; null if the algorithm refuses this combination. */
  parameters: ParameterValues | null;
  /** On each axis. A parameter whose condition fails stands at its default. */
  positions: number[];
}

const CHANGE_RANGE = "change the range";
/** Where a range is checked: at its ends, and at two places that give no round value, to catch a missing "integer". */
const CHECKED_POSITIONS = [0, 1, 0.3137, 0.6733];

/** Enough runs for a few candidates to meet, and for the best to meet the defaults again. */
function leastBudget(dimensions: number): number {
  return 20 + 5 * dimensions;
}

/** The configurations among which a tuning searches. Throws a SchemaError, with the remedy, if it cannot be searched. */
export class Space {
  readonly dimensions: Dimension[];
  /** The algorithm's defaults, with the fixed parameters. */
  readonly defaults: Point & { parameters: ParameterValues };
  readonly #schema: Algorithm["parameters"];

  constructor({ algorithm: name, parameters, budget }: TuneSettings, table: AlgorithmTable) {
    const algorithm = relocating(
      (path) => ["tune", ...path],
      () => findAlgorithm(name, table),
    );
    this.#schema = algorithm.parameters;
    const { dimensions, fixed } = dimensionsOf(parameters);
    this.dimensions = dimensions;
    const known = Object.keys(this.#schema.safeParse({}).data ?? parameters);
    for (const key of Object.keys(parameters)) {
      if (known.includes(key)) continue;
      const remedy = known.length > 0 ? suggestion(key, known) : "it has none, so choose another algorithm";
      throw parameterError([key], `${name} has no such parameter; ${remedy}`);
    }
    for (const [key, value] of Object.entries(fixed)) this.#check(key, value, "choose another");
    for (const dimension of dimensions) this.#checkDimension(dimension);
    const defaults = this.#schema.safeParse(fixed);
    if (!defaults.success) throw parameterError([], `the defaults cannot run: ${defaults.error.issues[0].message}`);
    const positions = dimensions.map((each) => each.positionOf(defaults.data[each.name]));
    this.defaults = { settings: fixed, parameters: defaults.data, positions };
    const least = leastBudget(dimensions.length);
    if (budget < least) {
      const message = `${budget} runs are too few for one race over these parameters: raise it to ${least} or more`;
      throw new SchemaError([{ path: ["tune", "budget"], message }]);
    }
  }

  /** The point nearest to these positions, with its values rounded and its conditions applied. */
  at(wanted: number[]): Point {
    const settings = { ...this.defaults.settings };
    const positions = this.dimensions.map((dimension, axis) => {
      if (!applies(dimension, settings)) return this.defaults.positions[axis];
      const { name, valueAt, positionOf } = dimension;
      settings[name] = valueAt(Math.min(1, Math.max(0, wanted[axis])));
      return positionOf(settings[name]);
    });
    return { settings, parameters: this.#schema.safeParse(settings).data ?? null, positions };
  }

  /** Whether the algorithm would run with these settings, which need not lie in the space. */
  accepts(settings: ParameterValues): boolean {
    return this.#schema.safeParse(settings).success;
  }

  /** Only the faults of the value itself count: one that depends on other parameters makes a candidate lose. */
  #check(name: string, value: ParameterValues[string], remedy: string): void {
    const issues = this.#schema.safeParse({ [name]: value }).error?.issues ?? [];
    const issue = issues.find(({ path, code }) => path[0] === name && code !== "custom");
    if (!issue) return;
    const wantsWhole = issue.code === "invalid_type" && issue.expected === "int";
    const rule = issue.message.replace(/^[\w ]+: /, "");
    throw parameterError(
      [name],
      wantsWhole && remedy === CHANGE_RANGE
        ? 'it takes whole numbers: add "integer: true"'
        : `it cannot be ${quoted(value)} (${rule}): ${remedy}`,
    );
  }

  #checkDimension({ name, choices, valueAt }: Dimension): void {
    if (choices) for (const value of choices) this.#check(name, value, "take it off the list");
    else for (const position of CHECKED_POSITIONS) this.#check(name, valueAt(position), CHANGE_RANGE);
  }
}
