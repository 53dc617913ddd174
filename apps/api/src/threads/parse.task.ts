import { MAX_NAMED_ITEMS, type RuleFacts, ruleFacts, withRulesFor } from "@bafsa/campaign/spec/rules";
import {
  decodeInstance,
  encodeInstance,
  type FormatOptions,
  generateInstance,
  hashInstance,
  type InstanceFile,
  parseInstance,
  type StatedRules,
} from "@bafsa/qkp";
import { type Refusal, refusing } from "./refusal.ts";

/** A file, a generator's settings or stored content, with any rules to add. `name` is for messages on the rules. */
export type ParseTask = (
  | { bytes: Uint8Array<ArrayBuffer>; fileName: string; reading?: FormatOptions }
  | { generate: Parameters<typeof generateInstance>[0] }
  | { stored: Uint8Array; itemNames?: string[] }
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

function build(
  task: ParseTask,
): Pick<InstanceFile, "instance" | "capacities" | "format" | "notes" | "names" | "exactItems"> {
  if ("bytes" in task) return parseInstance(task.bytes, task.fileName, task.reading);
  if ("stored" in task)
    return {
      instance: decodeInstance(task.stored),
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
    const { capacities, names, format, notes, exactItems } = file;
    const instance = withRulesFor(task.name ?? "the instance", file, task.rules ?? {});
    // What is stored is the instance alone, to which a campaign may add rules later.
    if (exactItems)
      notes.push(`it asks for exactly ${exactItems} items: if you add rules, make that the least number too`);
    return {
      hash: hashInstance(instance),
      items: instance.n,
      capacities,
      format,
      notes,
      ...ruleFacts(instance, names),
      itemNames: instance.n <= MAX_NAMED_ITEMS ? names : undefined,
      encoded: encodeInstance(instance),
    };
  });
}
