import { constants, isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../errors.ts";

/** Deflate's best ratio. */
const MAX_EXPANSION = 1032;
/** Past this size, a file may unpack to only so many times its own: a small one must not be able to fill memory. */
const FREELY_UNPACKED_BYTES = 2 ** 27;
const LARGE_EXPANSION = 32;

const CODE_PAGES = new Map([
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
  ["latin-1", "latin1"],
  ["macroman", "macintosh"],
  ["mac-roman", "macintosh"],
]);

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

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return null;
}

function decoderFor(encoding: string): TextDecoder {
  // Windows and Python call the code pages by other names than the web does.
  const label = encoding
    .trim()
    .toLowerCase()
    .replace(/^(cp|win|windows)[-_ ]?(?=125\d$|874$)/, "windows-");
  try {
    return new TextDecoder(CODE_PAGES.get(label) ?? label, { fatal: true });
  } catch {
    throw new InputError(
      `the encoding ${JSON.stringify(encoding)} is unknown: try windows-1250 to windows-1258, iso-8859-2, koi8-r, macintosh, shift_jis, gbk, big5 or euc-kr`,
    );
  }
}

function transcoded(bytes: Uint8Array, decoder: TextDecoder): Uint8Array {
  const parts: Buffer[] = [];
  // In pieces, because a whole file may be longer than a string can be.
  for (let at = 0, step = 2 ** 24; at < bytes.length; at += step) {
    const piece = bytes.subarray(at, at + step);
    const text =
      decoder.encoding === "windows-1252"
        ? westernText(piece)
        : decoder.decode(piece, { stream: at + step < bytes.length });
    parts.push(Buffer.from(text));
  }
  return Buffer.concat(parts);
}

/**
 * Text in which digits and line ends are ASCII bytes, with no byte-order mark.
 * A given encoding applies unless the text shows its own, and `used` is then called.
 */
export function plainText(bytes: Uint8Array, given?: { encoding: string; used?(): void }): Uint8Array {
  const decoder = given && decoderFor(given.encoding);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const order = utf16Order(bytes);
  if (order !== null) return transcoded(bytes, new TextDecoder(order));
  if (!decoder || isAscii(bytes)) return bytes;
  given.used?.();
  try {
    return transcoded(bytes, decoder);
  } catch {
    throw new InputError(`the text is not valid ${decoder.encoding}: give another --encoding`);
  }
}

/** Where Windows-1252 differs from Latin-1, from 0x80. Some Node versions' TextDecoder takes the one for the other. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function westernText(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/** UTF-8 if it is that, and else Windows-1252. Line ends become LF. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) throw tooLarge(constants.MAX_STRING_LENGTH);
  const text = isUtf8(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
    : westernText(bytes);
  return text.replace(/\r\n?/g, "\n");
}
