import { endianness } from "node:os";
import { InputError } from "../errors.ts";
import { denseRowStart, type Instance } from "./instance.ts";
import { checkItemCount, checkPairCount } from "./limits.ts";
import { PROFIT_ARRAYS } from "./pair-store.ts";
import type { Rules } from "./rules.ts";

// The layout is described in docs/reference/formats.md.
const MAGIC = [0x89, 0x51, 0x4b, 0x50];
/** An instance without rules keeps the first version, which every release reads. */
const PLAIN_VERSION = 1;
const RULES_VERSION = 2;
const HEADER_BYTES = 24;
const RULES_HEADER_BYTES = 24;

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function requireLittleEndian(): void {
  if (endianness() !== "LE") throw new Error("encoded instances need a little-endian machine");
}

export function isEncodedInstance(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

function encodeRules({ minItems, maxItems, include, exclude, conflicts }: Rules): ArrayBufferView[] {
  const lengths = [include.length, exclude.length, conflicts.length];
  return [
    Float64Array.of(minItems),
    Uint32Array.from([maxItems, ...lengths, ...include, ...exclude, ...conflicts.flat()]),
  ];
}

/** The bytes that the rules claim to take, if their header is there. */
function rulesLength(section: Uint8Array): number {
  if (section.length < RULES_HEADER_BYTES) return RULES_HEADER_BYTES;
  const header = new DataView(section.buffer, section.byteOffset);
  const [included, excluded, conflicts] = [12, 16, 20].map((at) => header.getUint32(at, true));
  return RULES_HEADER_BYTES + padded(4 * (included + excluded + 2 * conflicts));
}

function decodeRules(buffer: ArrayBuffer, at: number): Rules {
  const [minItems] = new Float64Array(buffer, at, 1);
  const [maxItems, included, excluded, conflicts] = new Uint32Array(buffer, at + 8, 4);
  const items = new Uint32Array(buffer, at + RULES_HEADER_BYTES, included + excluded + 2 * conflicts);
  const ends = items.subarray(included + excluded);
  return {
    minItems,
    maxItems,
    include: [...items.subarray(0, included)],
    exclude: [...items.subarray(included, included + excluded)],
    conflicts: Array.from({ length: conflicts }, (_, k) => [ends[2 * k], ends[2 * k + 1]]),
  };
}

/** Backed by a SharedArrayBuffer, so that threads can share one copy. */
export function encodeInstance(instance: Instance): Uint8Array {
  requireLittleEndian();
  const { pairs, rules } = instance;
  const index = pairs.layout === "sparse" ? [pairs.rowStart, pairs.columns] : [];
  const sections = [instance.weights, instance.profits, ...index, pairs.values, ...(rules ? encodeRules(rules) : [])];
  const length = sections.reduce((sum, section) => sum + padded(section.byteLength), HEADER_BYTES);
  const bytes = new Uint8Array(new SharedArrayBuffer(length));
  const width = PROFIT_ARRAYS.findIndex((type) => pairs.values instanceof type);
  const version = rules ? RULES_VERSION : PLAIN_VERSION;
  bytes.set([...MAGIC, version, Number(pairs.layout === "sparse"), width, Number(instance.integral)]);
  const header = new DataView(bytes.buffer);
  header.setUint32(8, instance.n, true);
  header.setUint32(12, instance.pairCount, true);
  header.setFloat64(16, instance.weightScale, true);
  let at = HEADER_BYTES;
  for (const section of sections) {
    bytes.set(new Uint8Array(section.buffer, section.byteOffset, section.byteLength), at);
    at += padded(section.byteLength);
  }
  return bytes;
}

/** Views the bytes in place when they are aligned. Checks only the header and length: see `validateInstance`. */
export function decodeInstance(encoded: Uint8Array): Instance {
  requireLittleEndian();
  if (encoded.length < HEADER_BYTES || !isEncodedInstance(encoded)) throw new InputError("not an encoded instance");
  const [version, sparse, width, integral] = encoded.subarray(4, 8);
  if (version !== PLAIN_VERSION && version !== RULES_VERSION) {
    throw new InputError(`the encoded instance has version ${version}, and this release reads 1 and 2`);
  }
  if (sparse > 1 || integral > 1 || width >= PROFIT_ARRAYS.length) {
    throw new InputError("the encoded instance has a damaged header");
  }
  const header = new DataView(encoded.buffer, encoded.byteOffset, HEADER_BYTES);
  const n = header.getUint32(8, true);
  const pairCount = header.getUint32(12, true);
  checkItemCount(n);
  checkPairCount(pairCount);

  const Values = PROFIT_ARRAYS[width];
  const valueCount = sparse ? pairCount : denseRowStart(n, n - 1);
  const rowsAt = HEADER_BYTES + 16 * n;
  const columnsAt = rowsAt + padded(4 * (n + 1));
  const valuesAt = sparse ? columnsAt + padded(4 * pairCount) : rowsAt;
  const rulesAt = valuesAt + padded(valueCount * Values.BYTES_PER_ELEMENT);
  const length = rulesAt + (version === RULES_VERSION ? rulesLength(encoded.subarray(rulesAt)) : 0);
  if (encoded.length !== length) {
    throw new InputError(`the encoded instance has ${encoded.length} bytes where its header calls for ${length}`);
  }

  const bytes = encoded.byteOffset % 8 === 0 ? encoded : new Uint8Array(encoded);
  const buffer = bytes.buffer as ArrayBuffer;
  const base = bytes.byteOffset;
  const values = new Values(buffer, base + valuesAt, valueCount);
  return {
    n,
    weights: new Float64Array(buffer, base + HEADER_BYTES, n),
    weightScale: header.getFloat64(16, true),
    profits: new Float64Array(buffer, base + HEADER_BYTES + 8 * n, n),
    pairs: sparse
      ? {
          layout: "sparse",
          rowStart: new Uint32Array(buffer, base + rowsAt, n + 1),
          columns: new Uint32Array(buffer, base + columnsAt, pairCount),
          values,
        }
      : { layout: "dense", values },
    pairCount,
    integral: integral === 1,
    ...(version === RULES_VERSION && { rules: decodeRules(buffer, base + rulesAt) }),
  };
}
