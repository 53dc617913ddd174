import { InputError } from "../errors.ts";
import type { Instance } from "../instance/instance.ts";
import type { InstanceFormat } from "./options.ts";
import type { Reading } from "./reading.ts";
import type { Scanner } from "./text/scanner.ts";

export interface Problem {
  /** The items, weights and profits. */
  instance: Instance;
  /** The capacities in the file's order, each once. Empty when it states none. */
  capacities: number[];
  /** Each item's name, where the file gives them. */
  names?: string[];
  /** The file's own objective is `sign * value + constant`. Absent when that is the value itself. */
  objective?: {
    /** -1 if the file minimises, and 1 if it maximises. */
    sign: 1 | -1;
    /** The constant term of the file's objective. */
    constant: number;
  };
  /** What a user should know of how it was read. */
  notes?: string[];
}

export interface TextFormat {
  readonly name: InstanceFormat;
  /** The scanner starts at the top of the file. An InputError is reported at its line. */
  read(scanner: Scanner, reading: Reading): Problem;
  /** The file's text, a part at a time. Only some formats hold more than the first capacity. */
  write(problem: Problem, name: string): Iterable<string>;
}

export function givenWeights({ weights, weightScale }: Instance): Float64Array {
  return weights.map((weight) => weight / weightScale);
}

export function checkedCapacity(capacity: number): number {
  if (capacity < 0) throw new InputError(`the capacity must not be negative, not ${capacity}`);
  return capacity + 0;
}

export function checkEquality(what: string, reading: Reading): void {
  if (!reading.use("atMost"))
    throw new InputError(`${what} is an equality, and bafsa solves "at most": --at-most reads it so`);
}

/** One word that starts with a letter, which can be mistaken for no header. */
export function titleOf(name: string): string {
  return name.replace(/[^\w.-]/g, "_").replace(/^(?![a-z])|^(?=m(in|ax))/i, "qkp_");
}
