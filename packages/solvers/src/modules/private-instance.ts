import type { Instance, SearchRequest, SearchResult } from "@bafsa/qkp";
import type { Algorithm, ParameterValues } from "../algorithm.ts";

function arraysOf(holder: object): [string, ArrayBufferView][] {
  return Object.entries(holder).filter(([, value]) => ArrayBuffer.isView(value));
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function frozenCopy<Holder extends object>(holder: Holder): Holder {
  // A Buffer's own `slice` would share its memory, as `structuredClone` does for shared memory.
  const copies = arraysOf(holder).map(([key, array]) => [key, Uint8Array.prototype.slice.call(array)]);
  return Object.freeze({ ...holder, ...Object.fromEntries(copies) });
}

function deeplyFrozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) for (const part of Object.values(value)) deeplyFrozen(part);
  return Object.freeze(value);
}

function checkUnchanged(copy: object, original: object, name: string): void {
  const originals = arraysOf(original);
  for (const [index, [key, array]] of arraysOf(copy).entries()) {
    if (Buffer.compare(bytesOf(array), bytesOf(originals[index][1])) === 0) continue;
    throw new Error(`the algorithm changed ${name}.${key}, which is read-only: sort or change a copy, from slice()`);
  }
}

/**
 * Gives a user's search its own copy of each instance, and fails a run that changes it. Typed arrays cannot be
 * frozen, and the original is shared with the evaluator, other threads and later campaigns.
 */
export function onPrivateInstance(search: Algorithm["search"]): Algorithm["search"] {
  const copies = new WeakMap<Instance, Instance>();
  return (request: SearchRequest, parameters: ParameterValues): SearchResult => {
    const original = request.instance;
    if (!Object.isFrozen(original.rules)) deeplyFrozen(original.rules);
    const instance = copies.get(original) ?? frozenCopy({ ...original, pairs: frozenCopy(original.pairs) });
    copies.delete(original);
    const result = search({ ...request, instance }, parameters);
    checkUnchanged(instance, original, "instance");
    checkUnchanged(instance.pairs, original.pairs, "instance.pairs");
    copies.set(original, instance);
    return result;
  };
}
