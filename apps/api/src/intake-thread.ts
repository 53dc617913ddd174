import { encodeInstance, generateInstance, hashInstance, type InstanceFile, parseInstance } from "@bafsa/qkp";
import { type Refusal, refusing } from "./refusal.ts";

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

export default function prepare(task: IntakeTask): Prepared | Refusal {
  return refusing(() => {
    const { instance, capacities } = build(task);
    return { hash: hashInstance(instance), items: instance.n, capacities, encoded: encodeInstance(instance) };
  });
}
