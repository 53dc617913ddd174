// Turns the parameters of a tuning file into axes from 0 to 1, and refuses those that cannot be searched.
import { type KeyPath, quoted, SchemaError } from "@bafsa/qkp/input/parse";
import type { ParameterValues } from "@bafsa/solvers";
import type { Domain, Range } from "./spec.ts";

type Value = ParameterValues[string];

/** One tuned parameter. */
export interface Dimension {
  name: string;
  /** Null for a range. The values of a list have no order. */
  choices: Value[] | null;
  /** Null for a list. */
  range: Range | null;
  /** It is tuned only while each of these earlier parameters has one of these values. */
  when: [parent: string, values: Value[]][];
  valueAt(position: number): Value;
  /** Outside 0 to 1 for a value that the range or list lacks, as a default may be. */
  positionOf(value: Value): number;
}

/** How far beyond an end of its axis a default that lies outside the range is placed, at most. */
const OUTSIDE = 0.5;

export function parameterError(path: KeyPath, message: string): SchemaError {
  return new SchemaError([{ path: ["tune", "parameters", ...path], message }]);
}

function rangeFault({ min, max, integer, log }: Range): string | null {
  if (min > max) return `min (${min}) is above max (${max}): swap them`;
  if (min === max) return `min and max are both ${min}: widen the range, or write the one value alone to fix it`;
  if (!Number.isFinite(max - min)) return "the range is too wide to search: narrow it";
  if (log && min <= 0) return `a logarithmic range needs a min above 0, not ${min}: raise it, or remove "log"`;
  if (integer && !(Number.isSafeInteger(min) && Number.isSafeInteger(max)))
    return `an integer range needs whole ends, not ${min} and ${max}: round them, or remove "integer"`;
  return null;
}

function rangeAxis({ min, max, integer, log }: Range): Pick<Dimension, "valueAt" | "positionOf"> {
  const scale = log ? Math.log : Number;
  // Half a step beyond each end gives every whole number an equal share of the axis.
  const [low, high] = integer ? [scale(min - 0.5), scale(max + 0.5)] : [scale(min), scale(max)];
  return {
    valueAt(position: number): number {
      const along = low + position * (high - low);
      const exact = log ? Math.exp(along) : along;
      // A winner is to be read and typed, so it keeps just the digits that tell a thousand places on the axis apart.
      const step = (log ? exact : 1) * (high - low) * 1e-3;
      const digits = Math.ceil(Math.log10(Math.abs(exact))) - Math.floor(Math.log10(step));
      const rounded = integer ? Math.round(exact) : digits < 1 ? 0 : Number(exact.toPrecision(Math.min(17, digits)));
      return Math.min(max, Math.max(min, rounded)) + 0;
    },
    positionOf(value: Value): number {
      const position = (scale(Number(value)) - low) / (high - low);
      return Number.isNaN(position) ? -OUTSIDE : Math.min(1 + OUTSIDE, Math.max(-OUTSIDE, position));
    },
  };
}

function listAxis(choices: Value[]): Pick<Dimension, "valueAt" | "positionOf"> {
  return {
    valueAt: (position) => choices[Math.min(choices.length - 1, Math.floor(position * choices.length))],
    positionOf: (value) => (choices.indexOf(value) + 0.5) / choices.length,
  };
}

function conditionsOf(name: string, given: Range["when"], earlier: Dimension[]): Dimension["when"] {
  return Object.entries(given ?? {}).map(([parent, wanted]) => {
    const path = [name, "when", parent];
    const dimension = earlier.find((each) => each.name === parent);
    if (!dimension)
      throw parameterError(
        path,
        `${quoted(parent)} is not tuned above ${quoted(name)}: list it first, with its values`,
      );
    const values = [wanted].flat();
    const never = values.find((value) => dimension.valueAt(dimension.positionOf(value)) !== value);
    if (never !== undefined)
      throw parameterError(path, `${quoted(parent)} never takes the value ${quoted(never)}: use one that it can`);
    return [parent, values];
  });
}

/** The parameters to tune, in the order given, and those that are fixed. */
export function dimensionsOf(domains: Record<string, Domain>): { dimensions: Dimension[]; fixed: ParameterValues } {
  const dimensions: Dimension[] = [];
  const fixed: ParameterValues = {};
  for (const [name, given] of Object.entries(domains)) {
    if (typeof given !== "object") {
      fixed[name] = given;
      continue;
    }
    const domain = Array.isArray(given) ? { values: given, when: undefined } : given;
    const when = conditionsOf(name, domain.when, dimensions);
    if ("values" in domain) {
      const twice = domain.values.find((value, index) => domain.values.indexOf(value) < index);
      if (twice !== undefined) throw parameterError([name], `${quoted(twice)} is listed twice: remove one`);
      dimensions.push({ name, choices: domain.values, range: null, when, ...listAxis(domain.values) });
    } else {
      const fault = rangeFault(domain);
      if (fault) throw parameterError([name], fault);
      dimensions.push({ name, choices: null, range: domain, when, ...rangeAxis(domain) });
    }
  }
  if (dimensions.length === 0)
    throw parameterError([], "nothing is left to tune: give a parameter a range such as { min: 0, max: 1 }, or a list");
  return { dimensions, fixed };
}

/** Whether a parameter's conditions hold. */
export function applies({ when }: Dimension, settings: ParameterValues): boolean {
  return when.every(([parent, values]) => values.includes(settings[parent]));
}
