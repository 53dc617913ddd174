import { createRequire } from "node:module";
import { InputError, messageOf } from "../../errors.ts";

/** So little is unpacked at a time that a bomb is stopped within 16 MB of the limit. */
const STEP_BYTES = 2 ** 14;
const MAX_MEMBERS = 10_000;

/** Loads a library when a file first needs it, which keeps every other start quick. */
export const loadLibrary = createRequire(import.meta.url);

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** The names of an archive's members, and the content of the wanted ones. The sizes that it states are not trusted. */
export function unzip(
  bytes: Uint8Array,
  isWanted: (name: string) => boolean,
  maxBytes: number,
): Map<string, Buffer | null> {
  const { Unzip, UnzipInflate }: typeof import("fflate") = loadLibrary("fflate");
  const members = new Map<string, Buffer | null>();
  let [total, count] = [0, 0];
  const archive = new Unzip((member) => {
    if (++count > MAX_MEMBERS) throw new InputError(`the archive has more than ${MAX_MEMBERS} parts`);
    members.set(member.name, null);
    if (!isWanted(member.name)) return;
    const chunks: Uint8Array[] = [];
    member.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      if (total > maxBytes)
        throw new InputError(`the workbook unpacks past the limit of ${maxBytes} bytes: save its tables as CSV`);
      chunks.push(chunk);
      if (isLast) members.set(member.name, Buffer.concat(chunks));
    };
    member.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES)
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`the zip data is damaged: ${messageOf(error)}`);
  }
  // An archive that is cut between two members lacks only this, the mark of its end.
  if (!Buffer.from(bytes.subarray(-66_000)).includes("PK\x05\x06")) throw new InputError("the zip data is cut short");
  return members;
}

/** An archive of these members, not compressed. */
export function zip(members: Record<string, Uint8Array>): Uint8Array {
  const { zipSync }: typeof import("fflate") = loadLibrary("fflate");
  return zipSync(members, { level: 0 });
}
