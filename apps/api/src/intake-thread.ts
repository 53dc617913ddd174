import {
  encodeInstance,
  generateInstance,
  hashInstance,
  type InstanceFile,
  parseInstance,
  type Reading,
} from "@bafsa/qkp";
import { type Refusal, refusing } from "./refusal.ts";

export type IntakeTask =
  | { bytes: Uint8Array<ArrayBuffer>; fileName: string; reading?: Reading }
  | { generate: Parameters<typeof generateInstance>[0] };

export interface Prepared {
  hash: string;
  items: number;
  capacities: number[];
  format: string;
  notes: string[];
  encoded: Uint8Array;
}

function build(task: IntakeTask): Pick<InstanceFile, "instance" | "capacities" | "format" | "notes"> {
  if ("bytes" in task) return parseInstance(task.bytes, task.fileName, task.reading);
  const { instance, capacity } = generateInstance(task.generate);
  return { instance, capacities: [capacity], format: "encoded", notes: [] };
}

export default function prepare(task: IntakeTask): Prepared | Refusal {
  return refusing(() => {
    const { instance, capacities, format, notes } = build(task);
    return {
      hash: hashInstance(instance),
      items: instance.n,
      capacities,
      format,
      notes,
      encoded: encodeInstance(instance),
    };
  });
}
