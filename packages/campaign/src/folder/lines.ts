import { createReadStream } from "node:fs";

const NEWLINE = 10;

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** The offset of its first byte. */
  start: number;
  /** False for a last line with no newline. */
  ended: boolean;
}

/** A file's lines, a block of them at a time: waiting once a line would cost more than parsing it. */
export async function* readLines(path: string): AsyncGenerator<Line[]> {
  let rest: Buffer = Buffer.alloc(0);
  let offset = 0;
  let number = 1;
  for await (const chunk of createReadStream(path)) {
    const bytes = Buffer.concat([rest, chunk]);
    const lines: Line[] = [];
    let from = 0;
    for (let to = bytes.indexOf(NEWLINE, rest.length); to >= 0; to = bytes.indexOf(NEWLINE, from)) {
      lines.push({ text: bytes.toString("utf8", from, to), number: number++, start: offset + from, ended: true });
      from = to + 1;
    }
    offset += from;
    rest = bytes.subarray(from);
    yield lines;
  }
  if (rest.length > 0) yield [{ text: rest.toString("utf8"), number, start: offset, ended: false }];
}
