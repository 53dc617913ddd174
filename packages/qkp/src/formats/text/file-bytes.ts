import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { InputError, messageOf } from "../../errors.ts";
import { JOIN_FILES } from "../unread.ts";
import { decodeText, plainText } from "./encodings.ts";
import { tooLarge, unpack } from "./unpack.ts";

export const STANDARD_INPUT = "-";

const READ_FAULTS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: `this is a folder, not a file. If it holds one instance split over files, ${JOIN_FILES}`,
  EACCES: "permission denied",
};

/** It can be read only once, and a campaign may come back for it. */
let standardInput: Promise<Uint8Array> | undefined;

/** Collects a stream, and gives up on it as soon as it passes `maxBytes`. */
export async function readAtMost(stream: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

/** A path as messages show it. */
export function placeOf(path: string): string {
  return path === STANDARD_INPUT ? "standard input" : path;
}

/** A file, or standard input for "-". */
export async function readBytes(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    if (path === STANDARD_INPUT) {
      standardInput ??= readAtMost(process.stdin, maxBytes);
      return await standardInput;
    }
    const status = await stat(path);
    if (status.size > maxBytes) throw tooLarge(maxBytes);
    // A pipe has no size to check beforehand.
    return await (status.isFile() ? readFile(path) : readAtMost(createReadStream(path), maxBytes));
  } catch (error) {
    throw new InputError(
      `${placeOf(path)}: ${READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`,
    );
  }
}

/** A file's text with LF line ends, however it was packed and encoded. `encoding` applies unless it is Unicode. */
export async function readTextFile(path: string, maxBytes: number, encoding?: string): Promise<string> {
  const bytes = await readBytes(path, maxBytes);
  try {
    const content = unpack(bytes, maxBytes);
    return decodeText(plainText(content, encoding && !isUtf8(content) ? { encoding } : undefined));
  } catch (error) {
    throw new InputError(`${placeOf(path)}: ${messageOf(error)}`);
  }
}
