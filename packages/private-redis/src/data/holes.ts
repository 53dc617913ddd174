// When the disk fills in the middle of a write, Redis cuts the part off its append-only file and writes it again later.
// In a file that a rewrite opened, it then writes at the old position, and leaves a hole of zeros between two whole
// commands. Nothing is missing, but Redis refuses the file at its next start.
import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { appendedFiles } from "./append-only-file.ts";

const WINDOW_BYTES = 2 ** 20;

type Span = [start: number, end: number];

/** Reads a file's bytes at rising positions. Past its end they are undefined. */
function byteReader(file: number): (position: number) => number | undefined {
  const window = Buffer.alloc(WINDOW_BYTES);
  let [start, length] = [0, 0];
  return (position) => {
    if (position >= start + length) [start, length] = [position, readSync(file, window, 0, WINDOW_BYTES, position)];
    return length > 0 ? window[position - start] : undefined;
  };
}

/** Zeros inside a value are data, so the commands are followed from the start. It ends at anything else that is wrong. */
function findHoles(file: number): Span[] {
  const byteAt = byteReader(file);
  const holes: Span[] = [];
  let at = 0;
  /** The count in a line such as `*3` or `$12`; NaN for any other line. */
  const count = (mark: string): number => {
    let line = "";
    while (!line.endsWith("\n") && line.length < 24) line += String.fromCharCode(byteAt(at++) ?? 0);
    return line[0] === mark && /^.\d+\r\n$/.test(line) ? Number(line.slice(1)) : Number.NaN;
  };
  while (byteAt(at) !== undefined) {
    const start = at;
    while (byteAt(at) === 0) at++;
    if (at > start) holes.push([start, at]);
    const words = count("*");
    if (Number.isNaN(words)) break;
    for (let word = 0; word < words; word++) {
      const length = count("$");
      if (Number.isNaN(length)) return holes;
      at += length + 2;
    }
  }
  return holes;
}

/** The file stays as it is until its copy is whole. */
async function cutOut(path: string, holes: Span[]): Promise<void> {
  const copy = `${path}.partial`;
  const output = await open(copy, "w");
  try {
    let start = 0;
    for (const [end, next] of [...holes, [Infinity, 0]]) {
      if (end > start)
        for await (const chunk of createReadStream(path, { start, end: end - 1 })) await output.appendFile(chunk);
      start = next;
    }
    await output.sync();
    await rename(copy, path);
  } finally {
    await output.close();
    await rm(copy, { force: true });
  }
}

/** False if no file of this Redis had a hole. */
export async function closeHoles(dataDir: string, log: (message: string) => void): Promise<boolean> {
  let mended = false;
  for (const path of appendedFiles(dataDir)) {
    const file = openSync(path, "r");
    const holes = findHoles(file);
    closeSync(file);
    if (holes.length === 0) continue;
    await cutOut(path, holes);
    const bytes = holes.reduce((sum, [start, end]) => sum + end - start, 0);
    log(
      `${path} had ${bytes} zero bytes between its commands, which were removed. A full disk leaves such holes, and loses nothing by them.`,
    );
    mended = true;
  }
  return mended;
}
