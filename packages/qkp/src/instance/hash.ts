import { createHash } from "node:crypto";
import type { Instance } from "./instance.ts";
import { forEachPair } from "./instance.ts";

const hashes = new WeakMap<Instance, string>();
const CHUNK_BYTES = 65536;

/** The identity of the content and its rules, whatever the layout or format. Stored in results: it can never change. */
export function hashInstance(instance: Instance): string {
  let hash = hashes.get(instance);
  if (hash === undefined) {
    hash = digest(instance);
    hashes.set(instance, hash);
  }
  return hash;
}

function firstLine({ n, rules }: Instance): string {
  if (!rules) return `bafsa-qkp-1 ${n}\n`;
  const { minItems, maxItems, include, exclude, conflicts } = rules;
  return `bafsa-qkp-1 ${n} ${JSON.stringify([minItems, maxItems, include, exclude, conflicts])}\n`;
}

function digest(instance: Instance): string {
  const sha = createHash("sha256").update(firstLine(instance));
  const chunk = new DataView(new ArrayBuffer(CHUNK_BYTES));
  let used = 0;
  const reserve = (): number => {
    if (used === CHUNK_BYTES) {
      sha.update(chunk);
      used = 0;
    }
    used += 16;
    return used - 16;
  };
  for (let i = 0; i < instance.n; i++) {
    const at = reserve();
    chunk.setFloat64(at, instance.weights[i] / instance.weightScale, true);
    chunk.setFloat64(at + 8, instance.profits[i], true);
  }
  forEachPair(instance, (i, j, profit) => {
    const at = reserve();
    chunk.setUint32(at, i, true);
    chunk.setUint32(at + 4, j, true);
    chunk.setFloat64(at + 8, profit, true);
  });
  return sha.update(new Uint8Array(chunk.buffer, 0, used)).digest("hex");
}
