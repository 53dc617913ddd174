import { isUtf8 } from "node:buffer";
import { basename } from "node:path";
import { InputError } from "../errors.ts";
import { decodeInstance, isEncodedInstance } from "../instance/encoding.ts";
import { hashInstance } from "../instance/hash.ts";
import { MAX_FILE_BYTES } from "../instance/limits.ts";
import { validateInstance } from "../instance/validate.ts";
import { knownInstances } from "../published/known-values.ts";
import { withoutExtensions } from "./instance-name.ts";
import type { FormatOptions, InstanceFormat } from "./options.ts";
import { placeText, Reading } from "./reading.ts";
import { isZip } from "./spreadsheets/zip.ts";
import { readText, readWorkbook } from "./table.ts";
import { plainText } from "./text/encodings.ts";
import { placeOf, readBytes, STANDARD_INPUT } from "./text/file-bytes.ts";
import { Scanner } from "./text/scanner.ts";
import { unpack } from "./text/unpack.ts";
import type { Problem } from "./text-format.ts";
import { refuseBinary } from "./unread.ts";

/** An instance as read from a file, with what else the file states. */
export interface InstanceFile extends Problem {
  /** The format that was read; "encoded" is bafsa's own binary format. */
  format: InstanceFormat | "encoded";
  /** What was assumed or ignored in reading the file. */
  notes: string[];
}

/** How to read an instance file, where its content leaves that open. */
export interface ReadOptions extends FormatOptions {
  /** The most bytes that the file may hold, packed or unpacked. By default, the largest size that bafsa reads. */
  maxBytes?: number;
}

/** Public mirrors hold mislabelled copies. */
function falseClaims(name: string, { instance, capacities }: Problem): string[] {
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

const LEGACY_TEXT =
  "its text is not UTF-8, and was read as Windows-1252 (Western European): if letters look wrong, " +
  "name the encoding, as in --encoding windows-1251";

function readContent(content: Uint8Array, reading: Reading): Omit<InstanceFile, "notes"> {
  if (isEncodedInstance(content)) {
    const instance = decodeInstance(content);
    validateInstance(instance);
    return { instance, capacities: [], format: "encoded" };
  }
  if (isZip(content)) return readWorkbook(content, reading);
  refuseBinary(content);
  const { encoding } = reading.options;
  const text = plainText(
    content,
    encoding === undefined ? undefined : { encoding, used: () => reading.use("encoding") },
  );
  if (encoding !== undefined && text.length > content.length && isUtf8(content))
    reading.note("its text is valid UTF-8, which needs no --encoding: if letters look wrong, leave that out");
  const scanner = new Scanner(text);
  try {
    const file = readText(scanner, reading);
    if (file.names && !isUtf8(text)) reading.note(LEGACY_TEXT);
    return file;
  } catch (error) {
    reading.place ??= { line: scanner.line };
    throw error instanceof InputError && !isUtf8(text) ? new InputError(`${error.message} (${LEGACY_TEXT})`) : error;
  }
}

/** Finds the format from the content. `fileName` is only for messages. */
export function parseInstance(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): InstanceFile {
  const reading = new Reading(options);
  try {
    const file = readContent(unpack(bytes, options.maxBytes ?? MAX_FILE_BYTES), reading);
    return { ...file, notes: [...reading.report(), ...falseClaims(instanceName(fileName), file)] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${fileName}${reading.place ? `, ${placeText(reading.place)}` : ""}: ${error.message}`);
  }
}

/** Reads an instance file in any supported format. The path "-" is standard input. */
export async function readInstanceFile(path: string, options: ReadOptions = {}): Promise<InstanceFile> {
  return parseInstance(await readBytes(path, options.maxBytes ?? MAX_FILE_BYTES), placeOf(path), options);
}

export function instanceName(path: string): string {
  return path === STANDARD_INPUT ? "stdin" : withoutExtensions(basename(path));
}
