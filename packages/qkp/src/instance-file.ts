import { basename } from "node:path";
import { decodeInstance, isEncodedInstance } from "./encoding.ts";
import { InputError } from "./errors.ts";
import { withoutExtensions } from "./extensions.ts";
import { placeOf, readBytes, STANDARD_INPUT } from "./file-bytes.ts";
import type { InstanceFormat, Reading } from "./formats/options.ts";
import { Scanner } from "./formats/scanner.ts";
import { readText } from "./formats/table.ts";
import type { Problem } from "./formats/text-format.ts";
import { plainText, unpack } from "./formats/unpack.ts";
import { hashInstance } from "./hash.ts";
import type { Instance } from "./instance.ts";
import { knownInstances } from "./known-values.ts";
import { MAX_FILE_BYTES } from "./limits.ts";
import { validateInstance } from "./validate.ts";

export interface InstanceFile extends Problem {
  format: InstanceFormat | "encoded";
  notes: string[];
}

export interface ReadOptions extends Reading {
  /** The most that the file may hold, packed or unpacked. By default, MAX_FILE_BYTES. */
  maxBytes?: number;
}

/** Public mirrors hold mislabelled copies. */
function falseClaims(name: string, instance: Instance, capacities: number[]): string[] {
  const known = knownInstances();
  const claimed = known.find((entry) => entry.name.toLowerCase() === name.toLowerCase().replace(/^r_/, "jeu_"));
  if (!claimed) return [];
  const actual = known.find(({ hash }) => hash === hashInstance(instance));
  if (actual?.hash !== claimed.hash)
    return [
      `it is named like the published ${claimed.name}, but its content is ${actual ? `that of ${actual.name}` : "not that instance's"}`,
    ];
  const strange = capacities.filter((capacity) => !claimed.capacities.includes(capacity));
  return strange.length === 0
    ? []
    : [`it is named like the published ${claimed.name}, which has no capacity ${strange[0]}`];
}

/** Finds the format from the content. `fileName` is only for messages. */
export function parseInstance(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): InstanceFile {
  let scanner: Scanner | undefined;
  try {
    const content = unpack(bytes, options.maxBytes ?? MAX_FILE_BYTES);
    if (isEncodedInstance(content)) {
      const instance = decodeInstance(content);
      validateInstance(instance);
      return { instance, capacities: [], format: "encoded", notes: [] };
    }
    scanner = new Scanner(plainText(content));
    const { notes = [], ...file } = readText(scanner, options);
    return { ...file, notes: [...notes, ...falseClaims(instanceName(fileName), file.instance, file.capacities)] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${fileName}${scanner ? `, line ${scanner.line}` : ""}: ${error.message}`);
  }
}

/** The path "-" is standard input. */
export async function readInstanceFile(path: string, options: ReadOptions = {}): Promise<InstanceFile> {
  return parseInstance(await readBytes(path, options.maxBytes ?? MAX_FILE_BYTES), placeOf(path), options);
}

export function instanceName(path: string): string {
  return path === STANDARD_INPUT ? "stdin" : withoutExtensions(basename(path));
}
