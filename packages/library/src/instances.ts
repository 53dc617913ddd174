import { statedRulesSchema } from "@bafsa/campaign/spec/rules";
import * as qkp from "@bafsa/qkp";
import { durationSchema, parseDuration } from "@bafsa/qkp/input/duration";
import { parseWith } from "@bafsa/qkp/input/parse";
import * as solvers from "@bafsa/solvers";
import * as z from "zod";

// The packages trust their callers' types. A program in plain JavaScript has none, so these check them first.

const instanceSchema = z.custom<qkp.Instance>(
  (given) => (given as Partial<qkp.Instance> | null)?.weights instanceof Float64Array,
  "expected the field `instance` of a read or generated instance, or the result of buildInstance",
);
const problemSchema = z.object({ instance: instanceSchema, capacity: z.number().nonnegative() });

export function checkProblem(instance: qkp.Instance, capacity: number): void {
  parseWith(problemSchema, { instance, capacity });
}

/** No feasible solution is worth more. Null if `cancelled` ended it, or if the instance's rules clash. */
export function upperBound(instance: qkp.Instance, capacity: number, cancelled?: () => boolean): number | null {
  return findBound(instance, capacity, { cancelled })?.value ?? null;
}

/** How much work goes into a bound. Every field is optional. */
export interface BoundOptions {
  /** Extra time for lowering the bound: seconds, or text such as 30s. The result then depends on the machine's speed. */
  timeLimit?: number | string | undefined;
  /** Called often. Once it returns true, the work ends with no bound. */
  cancelled?: (() => boolean) | undefined;
}

const boundOptionsSchema = z.strictObject({ timeLimit: durationSchema.optional(), cancelled: z.function().optional() });

/** The same bound as `upperBound` or, given time, a lower one, with the way in which it was proved. */
export function findBound(instance: qkp.Instance, capacity: number, options: BoundOptions = {}): qkp.Bound | null {
  checkProblem(instance, capacity);
  const { timeLimit } = parseWith(boundOptionsSchema, options);
  const seconds = timeLimit === undefined ? 0 : parseDuration(timeLimit);
  return solvers.boundOf(instance, capacity, { seconds, cancelled: options.cancelled ?? (() => false) });
}

/**
 * The instance with these rules added to any that it has. It is another problem, with another hash. Rules name items
 * by their numbers from 0, or by `names` if those are given, as from a file.
 */
export function withRules(instance: qkp.Instance, rules: qkp.StatedRules, names?: readonly string[]): qkp.Instance {
  const { n } = parseWith(instanceSchema, instance, "instance");
  parseWith(z.array(z.string()).length(n).optional(), names, "names");
  return qkp.withStatedRules(instance, parseWith(statedRulesSchema, rules, "rules"), names);
}

/** The published value of an instance, or of the one with this content hash. */
export function knownValue(instance: qkp.Instance | string, capacity: number): qkp.KnownValue | null {
  parseWith(problemSchema.shape.capacity, capacity, "capacity");
  if (typeof instance === "string") return qkp.knownValue(instance, capacity);
  return qkp.knownValue(qkp.hashInstance(parseWith(instanceSchema, instance, "instance")), capacity);
}

/** Reads an instance from a file's bytes or text. `name` stands for the file in error messages. */
export function parseInstance(content: Uint8Array | string, name: string, options?: qkp.ReadOptions): qkp.InstanceFile {
  return qkp.parseInstance(typeof content === "string" ? Buffer.from(content) : content, name, options);
}
