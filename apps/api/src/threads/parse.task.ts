import { type RuleFacts, ruleFacts } from "@bafsa/campaign/spec/rules";
import {
  decodeInstance,
  encodeInstance,
  type FormatOptions,
  generateInstance,
  hashInstance,
  type InstanceFile,
  parseInstance,
  placed,
  type StatedRules,
  withStatedRules,
} from "@bafsa/qkp";
import { type Refusal, refusing } from "./refusal.ts";

/** A file, a generator's settings or stored content, with any rules to add. `name` is for messages on the rules. */
export type ParseTask = (
  | { bytes: Uint8Array<ArrayBuffer>; fileName: string; reading?: FormatOptions }
  | { generate: Parameters<typeof generateInstance>[0] }
  | { stored: Uint8Array; itemNames?: string[]; exactItems?: number }
) & { name?: string; rules?: StatedRules };

export interface ParsedInstance extends RuleFacts {
  hash: string;
  items: number;
  capacities: number[];
  format: string;
  notes: string[];
  itemNames?: string[];
  encoded: Uint8Array;
}

function build(task: ParseTask): Pick<InstanceFile, "instance" | "capacities" | "format" | "notes" | "names"> {
  if ("bytes" in task) return parseInstance(task.bytes, task.fileName, task.reading);
  if ("stored" in task)
    return {
      instance: { ...decodeInstance(task.stored), exactItems: task.exactItems },
      capacities: [],
      names: task.itemNames,
      format: "encoded",
      notes: [],
    };
  const { instance, capacity } = generateInstance(task.generate);
  return { instance, capacities: [capacity], format: "encoded", notes: [] };
}

export default function prepare(task: ParseTask): Promise<ParsedInstance | Refusal> {
  return refusing(() => {
    const file = build(task);
    const { capacities, names, format, notes } = file;
    const instance = placed(task.name ?? "the instance", () => withStatedRules(file.instance, task.rules ?? {}, names));
    // What is stored is the instance alone, to which a campaign may add rules later.
    if (instance.exactItems)
      notes.push(
        `it asks for exactly ${instance.exactItems} items. Beside added rules, that count holds only if the ` +
          "campaign's entry has exactItems, which the dashboard fills in for you",
      );
    return {
      hash: hashInstance(instance),
      items: instance.n,
      capacities,
      format,
      notes,
      ...ruleFacts(instance, names),
      itemNames: names,
      encoded: encodeInstance(instance),
    };
  });
}
