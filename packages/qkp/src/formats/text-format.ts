import type { InstanceBuilder } from "../builder.ts";
import { InputError } from "../errors.ts";
import type { Instance } from "../instance.ts";
import type { Scanner } from "./scanner.ts";

export interface TextFormat {
  readonly name: string;
  /** What its first line holds, for the message when no format matches. */
  readonly header: string;
  /** Whether the scanner's line is this format's header. The scanner is a fork, free to move. */
  matches(scanner: Scanner): boolean;
  /** Starts at the header. An InputError is reported at the scanner's line. */
  read(scanner: Scanner): { instance: Instance; capacities: number[] };
}

export function readWeights(scanner: Scanner, builder: InstanceBuilder, what = "the weights"): void {
  const weights = new Float64Array(builder.n);
  scanner.readLine(weights, builder.n, what);
  for (const [item, weight] of weights.entries()) builder.setWeight(item, weight);
}

export function checkedCapacity(capacity: number): number {
  if (capacity < 0) throw new InputError(`the capacity must not be negative, not ${capacity}`);
  return capacity + 0;
}
