import {
  encodeInstance,
  generateInstance,
  hashInstance,
  InputError,
  type InstanceFile,
  parseInstance,
} from "@bafsa/qkp";

export type IntakeTask =
  { bytes: Uint8Array<ArrayBuffer>; fileName: string } | { generate: Parameters<typeof generateInstance>[0] };

export interface Prepared {
  hash: string;
  items: number;
  capacities: number[];
  encoded: Uint8Array;
}

function build(task: IntakeTask): Pick<InstanceFile, "instance" | "capacities"> {
  if ("bytes" in task) return parseInstance(task.bytes, task.fileName);
  const { instance, capacity } = generateInstance(task.generate);
  return { instance, capacities: [capacity] };
}

/** A refusal is returned, not thrown: an error loses its class on the way out of a thread. */
export default function prepare(task: IntakeTask): Prepared | { refusal: string } {
  try {
    const { instance, capacities } = build(task);
    return { hash: hashInstance(instance), items: instance.n, capacities, encoded: encodeInstance(instance) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
