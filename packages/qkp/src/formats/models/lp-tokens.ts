import { InputError } from "../../errors.ts";
import { quotedText, type Scanner } from "../text/scanner.ts";

const SECTIONS = {
  max: "max(?:imi[sz]e|imum)?",
  min: "min(?:imi[sz]e|imum)?",
  rows: "subject +to|such +that|s\\.t\\.|st\\.?|lazy +constraints|user +cuts",
  bounds: "bounds?",
  binaries: "bin(?:ary|aries)?",
  integers: "gen(?:erals?)?|integers?",
  other: "semi-continuous|semis?|sos|general +constraints",
  end: "end",
};
const SECTION = Object.entries(SECTIONS)
  .reverse()
  .map(([kind, words]) => `(?<${kind}>${words})`)
  .join("|");
const NAME = "[^\\s\\d.+\\-*^<>=:[\\]\\\\/][^\\s+\\-*^<>=:[\\]\\\\]*(?:\\[[^\\s[\\]*^]+\\])?";
const TOKEN = new RegExp(
  `(?<skip>\\s+|\\\\\\*[^]*?\\*\\\\|\\\\[^\\r\\n]*)|(?<=^[ \\t]*)(?:${SECTION})(?=\\s|$)|(?<label>${NAME}|\\d+)[ \\t]*::?` +
    `|(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?|inf(?:inity)?(?![\\w.(]))|(?<relation>[<>]=?|=[<>]?)|(?<mark>[-+*^/[\\]])|(?<name>${NAME})`,
  "imy",
);

export type Kind = keyof typeof SECTIONS | "label" | "number" | "relation" | "mark" | "name" | "nothing";

/** The tokens of an LP file, one at a time. It keeps the scanner's line at the current token. */
export class Tokens {
  kind: Kind = "nothing";
  text = "";
  private at = 0;
  private readonly source: string;

  constructor(private readonly scanner: Scanner) {
    this.source = scanner.text("LP", { "+-": 60, "=": 500 });
    this.next();
  }

  /** Moves on, and gives the text that it leaves. */
  next(): string {
    const left = this.text;
    for (this.kind = "nothing", this.text = ""; this.at < this.source.length; ) {
      TOKEN.lastIndex = this.at;
      const match = TOKEN.exec(this.source);
      if (!match?.groups)
        throw new InputError(`${quotedText(this.source.slice(this.at, this.at + 20))} is not part of an LP file`);
      this.at = TOKEN.lastIndex;
      const { groups } = match;
      if (groups.skip === undefined) {
        this.kind = Object.keys(groups).find((kind) => groups[kind] !== undefined) as Kind;
        this.text = match[0];
        break;
      }
      if (this.at < this.source.length) this.scanner.line += groups.skip.split("\n").length - 1;
    }
    return left;
  }

  /** Whether anything but comments follows the current token. */
  hasMore(): boolean {
    return /^[ \t]*[^\\\s]/m.test(this.source.slice(this.at));
  }

  is(...kinds: Kind[]): boolean {
    return kinds.includes(this.kind);
  }

  take(mark: string): boolean {
    if (this.kind !== "mark" || this.text !== mark) return false;
    this.next();
    return true;
  }

  unexpected(wanted: string): InputError {
    return new InputError(
      this.kind === "nothing" ? `the file ends before ${wanted}` : `expected ${wanted}, found ${quotedText(this.text)}`,
    );
  }

  expect(kind: Kind, wanted: string): string {
    if (this.kind !== kind) throw this.unexpected(wanted);
    return this.next();
  }

  /** Any run of plus and minus signs; null if there is none. */
  sign(): number | null {
    let sign: number | null = null;
    while (this.kind === "mark" && /[-+]/.test(this.text)) sign = (sign ?? 1) * (this.next() === "-" ? -1 : 1);
    return sign;
  }

  number(wanted: string): number {
    return (this.sign() ?? 1) * Number(this.expect("number", wanted).replace(/^inf.*/i, "Infinity"));
  }
}
