import { endianness } from "node:os";
import { InputError } from "../errors.ts";
import { denseRowStart, type Instance } from "./instance.ts";
import { checkItemCount, checkPairCount } from "./limits.ts";
import { PROFIT_ARRAYS } from "./pair-store.ts";

// The layout is described in docs/reference/formats.md.
const MAGIC = [0x89, 0x51, 0x4b, 0x50];
const VERSION = 1;
const HEADER_BYTES = 24;

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function requireLittleEndian(): void {
  if (endianness() !== "LE") throw new Error("encoded instances need a little-endian machine");
}

export function isEncodedInstance(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

/** Backed by a SharedArrayBuffer, so that threads can share one copy. */
export function encodeInstance(instance: Instance): Uint8Array {
  requireLittleEndian();
  const { pairs } = instance;
  const index = pairs.layout === "sparse" ? [pairs.rowStart, pairs.columns] : [];
  const sections = [instance.weights, instance.profits, ...index, pairs.values];
  const length = sections.reduce((sum, section) => sum + padded(section.byteLength), HEADER_BYTES);
  const bytes = new Uint8Array(new SharedArrayBuffer(length));
  const width = PROFIT_ARRAYS.findIndex((type) => pairs.values instanceof type);
  bytes.set([...MAGIC, VERSION, Number(pairs.layout === "sparse"), width, Number(instance.integral)]);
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
  if (version !== VERSION) {
    throw new InputError(`the encoded instance has version ${version}, and this release reads version ${VERSION}`);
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
  const length = valuesAt + padded(valueCount * Values.BYTES_PER_ELEMENT);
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
  };
}
