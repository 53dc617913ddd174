import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../errors.ts";

/** Deflate's best ratio. */
const MAX_EXPANSION = 1032;
/** Past this size, a file may unpack to only so many times its own: a small one must not be able to fill memory. */
const FREELY_UNPACKED_BYTES = 2 ** 27;
const LARGE_EXPANSION = 32;

export function tooLarge(maxBytes: number): InputError {
  return new InputError(`the content is larger than the limit of ${maxBytes} bytes`);
}

/** The content of a gzip file, or any other file as it is. */
export function unpack(bytes: Uint8Array, maxBytes: number): Uint8Array {
  if (bytes.length > maxBytes) throw tooLarge(maxBytes);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // The last four bytes claim the unpacked size: enough to refuse early and to allocate once, though not to trust.
  const claimed = bytes.length < 18 ? 0 : Buffer.from(bytes.subarray(-4)).readUInt32LE();
  const plausible = claimed <= bytes.length * MAX_EXPANSION;
  const limit = Math.min(maxBytes, Math.max(FREELY_UNPACKED_BYTES, bytes.length * LARGE_EXPANSION));
  const excess = `unpacks past the limit of ${limit} bytes${limit < maxBytes ? " for a gzip file of its size: unpack it first" : ""}`;
  if (plausible && claimed > limit) throw new InputError(`the gzip data is cut short, or ${excess}`);
  try {
    return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: Math.max(65536, plausible ? claimed + 1 : 0) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE")
      throw new InputError(`the gzip data ${excess}`);
    throw new InputError(`the gzip data is damaged: ${messageOf(error)}`);
  }
}
