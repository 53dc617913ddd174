import { existsSync, readdirSync } from "node:fs";
import { open, truncate } from "node:fs/promises";
import { join } from "node:path";

/** From Redis 7 on, the append-only file is several files in this folder. */
const PARTS = "appendonlydir";
const SNAPSHOT_MARK = "REDIS";
const BLOCK_BYTES = 65536;

/** An older Redis would not see such data, and would start empty without a word. */
export function needsRedis7(dataDir: string): boolean {
  return existsSync(join(dataDir, PARTS));
}

/** The files to which Redis has appended commands, oldest first. */
export function appendedFiles(dataDir: string): string[] {
  if (!needsRedis7(dataDir)) return [join(dataDir, "appendonly.aof")];
  return readdirSync(join(dataDir, PARTS))
    .filter((name) => /^appendonly\.aof\.\d+\.incr\.aof$/.test(name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((name) => join(dataDir, PARTS, name));
}

/** The file that Redis wrote to last. It may not exist. */
export function appendOnlyFile(dataDir: string): string {
  return appendedFiles(dataDir).at(-1) ?? join(dataDir, PARTS, "appendonly.aof.1.incr.aof");
}

/** The file's size, and its length without the zeros at its end. */
async function measure(path: string): Promise<{ size: number; end: number }> {
  const file = await open(path, "r");
  try {
    const { size } = await file.stat();
    // A snapshot, which another Redis may have put first, ends in a checksum of any bytes.
    const { buffer: head } = await file.read({ buffer: Buffer.alloc(SNAPSHOT_MARK.length), position: 0 });
    if (head.toString() === SNAPSHOT_MARK) return { size, end: size };
    let end = size;
    for (let last = -1; last < 0 && end > 0; ) {
      const start = Math.max(0, end - BLOCK_BYTES);
      const { buffer } = await file.read({ buffer: Buffer.alloc(end - start), position: start });
      last = buffer.findLastIndex((byte) => byte !== 0);
      end = start + last + 1;
    }
    return { size, end };
  } finally {
    await file.close();
  }
}

/**
 * After a power cut, a file system may leave zeros for the writes that never reached the disk. Redis takes a file
 * that is cut short, but refuses such a tail or, worse, loads it as part of a value. No whole command ends in a zero.
 */
export async function dropZeroTail(dataDir: string, log: (message: string) => void): Promise<void> {
  const path = appendOnlyFile(dataDir);
  if (!existsSync(path)) return;
  const { size, end } = await measure(path);
  if (end === size) return;
  await truncate(path, end);
  log(
    `${path} ended in ${size - end} zero bytes of its ${size}, which were dropped. What was written there is lost: ` +
      "after a power cut, the last few seconds. If there was none, stop and restore a backup.",
  );
}
