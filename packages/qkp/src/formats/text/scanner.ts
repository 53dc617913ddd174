import { InputError } from "../../errors.ts";
import { DECIMAL } from "./decimal.ts";
import { decodeText } from "./encodings.ts";
import { checkMemoryFor } from "./memory.ts";

// An enum, because the bundler inlines its members, and would leave constants as variables.
enum Byte {
  TAB = 9,
  LF = 10,
  CR = 13,
  SPACE = 32,
  HASH = 35,
  PERCENT = 37,
  PLUS = 43,
  MINUS = 45,
  DOT = 46,
  SLASH = 47,
  ZERO = 48,
}

const MAX_TOKEN_BYTES = 400;
const HEAD_BYTES = 8192;
/** Up to 15 digits are exact in a double, as are these, so one division rounds correctly. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

function endsToken(byte: number): boolean {
  return byte === Byte.SPACE || byte === Byte.LF || byte === Byte.CR || byte === Byte.TAB;
}

/** A file's own text, made safe to show in a terminal. */
export function quotedText(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `"${shown.replace(/\p{C}/gu, "\ufffd")}"`;
}

export class RowLengthError extends InputError {}

/** Reads numbers from bytes, line by line. Lines end in LF, CRLF or CR; blank lines and `#`, `%` or `//` comments are passed over. */
export class Scanner {
  /** 1-based. */
  line = 1;
  /** Whether a row may go on in the next line, and with "free" also end in the middle of one. */
  wrapping: "none" | "rows" | "free" = "none";
  private at = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** A second scanner at the same place, to look ahead with. */
  fork(): Scanner {
    const fork = new Scanner(this.bytes);
    fork.at = this.at;
    fork.line = this.line;
    fork.wrapping = this.wrapping;
    return fork;
  }

  /** The whole file, with LF line ends, if there is memory to read it as `what`. `costs` is as for `checkMemoryFor`. */
  text(what: string, costs: Record<string, number> = {}): string {
    checkMemoryFor(this.bytes, costs, what);
    return decodeText(this.bytes);
  }

  /** Enough of the file's text to tell its format. */
  head(): string {
    let end = HEAD_BYTES;
    // A cut within a character would make the text pass for another encoding than UTF-8.
    while (end > HEAD_BYTES - 3 && this.bytes[end] >> 6 === 0b10) end--;
    return decodeText(this.bytes.subarray(0, end));
  }

  /** Whether the current line has another token. */
  hasToken(): boolean {
    const { bytes } = this;
    for (let at = this.at; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== Byte.SPACE && byte !== Byte.TAB) {
        this.at = at;
        if (byte >= Byte.ZERO) return true;
        const comment =
          byte === Byte.HASH || byte === Byte.PERCENT || (byte === Byte.SLASH && bytes[at + 1] === Byte.SLASH);
        return byte !== Byte.LF && byte !== Byte.CR && !comment;
      }
    }
    this.at = bytes.length;
    return false;
  }

  /** Stays on this line if it has a token, or else moves to the next that has. False at the end of the file. */
  findLine(): boolean {
    const { bytes } = this;
    while (!this.hasToken()) {
      this.skipLine();
      if (this.at >= bytes.length) return false;
      this.at += bytes[this.at] === Byte.CR && bytes[this.at + 1] === Byte.LF ? 2 : 1;
      if (this.at < bytes.length) this.line++;
    }
    return true;
  }

  /** Drops the rest of the current line. */
  skipLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== Byte.LF && bytes[at] !== Byte.CR) at++;
    this.at = at;
  }

  /** Whether the next token starts with this character. Needs `hasToken()`. */
  startsWith(character: string): boolean {
    return this.bytes[this.at] === character.charCodeAt(0);
  }

  /** Takes the rest of the current line, and gives its start as text. */
  rest(): string {
    const start = this.at;
    this.skipLine();
    return decodeText(this.bytes.subarray(start, Math.min(this.at, start + MAX_TOKEN_BYTES))).trim();
  }

  /** The next token. Needs `hasToken()`. */
  word(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && !endsToken(bytes[this.at])) this.at++;
    const end = Math.min(this.at, start + MAX_TOKEN_BYTES);
    return bytes.toString("utf8", start, end) + (end < this.at ? "..." : "");
  }

  /** The next token as a finite number, correctly rounded. Needs `hasToken()`. */
  number(mayOverflow = false): number {
    const { bytes } = this;
    let { at } = this;
    const sign = bytes[at];
    if (sign === Byte.MINUS || sign === Byte.PLUS) at++;
    const start = at;
    let mantissa = 0;
    let dot = -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if ((byte - Byte.ZERO) >>> 0 <= 9) mantissa = mantissa * 10 + (byte - Byte.ZERO);
      else if (byte === Byte.DOT && dot < 0) dot = at;
      else if (endsToken(byte)) break;
      else return this.unusualNumber(mayOverflow);
    }
    const digits = at - start - (dot < 0 ? 0 : 1);
    if (digits === 0 || digits > 15) return this.unusualNumber(mayOverflow);
    this.at = at;
    if (dot >= 0) mantissa /= POWERS_OF_TEN[at - dot - 1];
    return sign === Byte.MINUS ? -mantissa : mantissa;
  }

  /** How many numbers the rest of this line holds: 0 if it holds anything else. Does not move. */
  countNumbers(): number {
    const ahead = this.fork();
    let count = 0;
    for (; ahead.hasToken(); count++) if (!DECIMAL.test(ahead.word())) return 0;
    return count;
  }

  /** Reads the next row into the start of `target`. It must hold exactly `count` numbers. */
  readLine(target: Float64Array, count: number, what: string): void {
    if (!this.findLine()) throw new InputError(`the file ends before ${what}`);
    let found = 0;
    for (let above = Infinity; ; ) {
      const before = found;
      found = this.readCommonNumbers(target, found, count);
      for (; (found < count || this.wrapping !== "free") && this.hasToken(); found++) {
        const value = this.number();
        if (found < count) target[found] = value;
      }
      // A wrapped row's lines are full until its last. Else a capacity could pass for the start of short weights.
      const ragged = this.wrapping === "rows" && (above < 2 || found - before > 2 * above);
      if (found === count && !ragged) return;
      if (found > count || ragged || this.wrapping === "none" || !this.findLine()) break;
      above = found - before;
    }
    throw new RowLengthError(
      `expected ${count} number${count === 1 ? "" : "s"} for ${what}, found ${found === count ? "them in uneven lines" : found}`,
    );
  }

  readSingle(what: string): number {
    const value = new Float64Array(1);
    this.readLine(value, 1, what);
    return value[0];
  }

  /** The bulk of most files, in one tight loop: up to `count` whole numbers below 10^9, each before a space. */
  private readCommonNumbers(target: Float64Array, first: number, count: number): number {
    const { bytes } = this;
    const end = bytes.length;
    let found = first;
    let start = this.at;
    let value = 0;
    for (let at = start; at < end && found < count; at++) {
      const digit = bytes[at] - Byte.ZERO;
      if (digit >>> 0 <= 9) value = (Math.imul(value, 10) + digit) | 0;
      else if (digit !== Byte.SPACE - Byte.ZERO || at - start > 9) break;
      else {
        if (at > start) target[found++] = value;
        value = 0;
        start = at + 1;
      }
    }
    this.at = start;
    return found;
  }

  private unusualNumber(mayOverflow: boolean): number {
    const token = this.word();
    const value = DECIMAL.test(token) ? Number(token) : Number.NaN;
    if (mayOverflow ? !Number.isNaN(value) : Number.isFinite(value)) return value;
    const hint = /\d,/.test(token) ? ": put spaces between numbers, and a point before decimals" : "";
    throw new InputError(`${quotedText(token)} is not a finite number${hint}`);
  }
}
