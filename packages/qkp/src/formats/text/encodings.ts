import { constants, isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { InputError } from "../../errors.ts";
import { tooLarge } from "./unpack.ts";

const CODE_PAGES = new Map([
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
  ["latin-1", "latin1"],
  ["macroman", "macintosh"],
  ["mac-roman", "macintosh"],
]);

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
