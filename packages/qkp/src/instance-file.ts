import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { decodeInstance, isEncodedInstance } from "./encoding.ts";
import { InputError, messageOf } from "./errors.ts";
import { detectFormat } from "./formats/detect.ts";
import { Scanner } from "./formats/scanner.ts";
import { plainText, tooLarge, unpack } from "./formats/unpack.ts";
import type { Instance } from "./instance.ts";
import { MAX_FILE_BYTES } from "./limits.ts";
import { validateInstance } from "./validate.ts";

export interface InstanceFile {
  instance: Instance;
  /** In the file's order, each once. Empty for an encoded instance. */
  capacities: number[];
  /** "soutif", "edge-list" or "encoded". */
  format: string;
}

export interface ReadOptions {
  /** The most that the file may hold, packed or unpacked. By default, MAX_FILE_BYTES. */
  maxBytes?: number;
}

/** Finds the format from the content. `fileName` is only for messages. */
export function parseInstance(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): InstanceFile {
  let scanner: Scanner | undefined;
  try {
    const content = unpack(bytes, options.maxBytes ?? MAX_FILE_BYTES);
    if (isEncodedInstance(content)) {
      const instance = decodeInstance(content);
      validateInstance(instance);
      return { instance, capacities: [], format: "encoded" };
    }
    scanner = new Scanner(plainText(content));
    const format = detectFormat(scanner);
    return { ...format.read(scanner), format: format.name };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${fileName}${scanner ? `, line ${scanner.line}` : ""}: ${error.message}`);
  }
}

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

const READ_FAULTS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
};

async function readBytes(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    if (status.size > maxBytes) throw tooLarge(maxBytes);
    // A pipe has no size to check beforehand.
    return await (status.isFile() ? readFile(path) : readAtMost(createReadStream(path), maxBytes));
  } catch (error) {
    throw new InputError(`${path}: ${READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`);
  }
}

export async function readInstanceFile(path: string, options: ReadOptions = {}): Promise<InstanceFile> {
  return parseInstance(await readBytes(path, options.maxBytes ?? MAX_FILE_BYTES), path, options);
}

/** The file's name without `.gz` and its extension. Other dots stay, so `d0.25.txt` and `d0.50.txt` stay apart. */
export function instanceName(path: string): string {
  return basename(path)
    .replace(/(?<=.)\.gz$/i, "")
    .replace(/(?<=.)\.[a-z][a-z0-9]{0,4}$/i, "");
}
