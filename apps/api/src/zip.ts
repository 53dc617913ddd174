import { setImmediate as nextTurn } from "node:timers/promises";
import type { ExportFile } from "@bafsa/report";
import { Zip, ZipDeflate } from "fflate";

// fflate writes no Zip64, and beyond these limits would write a broken archive without a word.
export const MAX_ZIP_FILES = 0xffff;
const MAX_ZIP_BYTES = 0xffff_ffff;
/** Compressed between two turns of the event loop. */
const SLICE_BYTES = 64 * 1024;

/** The bytes of a zip archive, made as they are asked for. */
export async function* zipped(files: AsyncIterable<ExportFile>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    size += bytes.length;
    ready.push(bytes);
  });
  for await (const { path, chunks } of files) {
    const entry = new ZipDeflate(path, { level: 1 });
    zip.add(entry);
    let fileSize = 0;
    for await (const chunk of chunks) {
      const bytes = Buffer.from(chunk);
      fileSize += bytes.length;
      for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
        entry.push(bytes.subarray(at, at + SLICE_BYTES));
        yield* ready.splice(0);
        await nextTurn();
      }
    }
    entry.push(new Uint8Array(0), true);
    if (Math.max(size, fileSize) >= MAX_ZIP_BYTES) throw new Error(`${path} does not fit in a zip archive of 4 GB`);
  }
  zip.end();
  yield* ready;
}
