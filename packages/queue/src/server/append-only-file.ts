import { existsSync, readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";

/** From Redis 7 on, the append-only file is several files in this folder. */
const PARTS = "appendonlydir";
const BLOCK_BYTES = 65536;

/** An older Redis would not see such data, and would start empty without a word. */
export function needsRedis7(dataDir: string): boolean {
  return existsSync(join(dataDir, PARTS));
}

/** The file that Redis wrote to last. */
export function appendOnlyFile(dataDir: string): string {
  if (!needsRedis7(dataDir)) return join(dataDir, "appendonly.aof");
  const names = readdirSync(join(dataDir, PARTS));
  const numbers = names.map((name) => Number(/^appendonly\.aof\.(\d+)\.incr\.aof$/.exec(name)?.[1] ?? 0));
  return join(dataDir, PARTS, `appendonly.aof.${Math.max(...numbers)}.incr.aof`);
}

/**
 * After a power cut, a file system may leave zeros for the writes that never reached the disk. Redis takes a file
 * that is cut short, but not one with such a tail. No whole command ends in a zero. Returns the bytes dropped.
 */
export async function dropZeroTail(dataDir: string): Promise<number> {
  const file = await open(appendOnlyFile(dataDir), "r+");
  try {
    const { size } = await file.stat();
    let end = size;
    for (let last = -1; last < 0 && end > 0; ) {
      const start = Math.max(0, end - BLOCK_BYTES);
      const { buffer } = await file.read({ buffer: Buffer.alloc(end - start), position: start });
      last = buffer.findLastIndex((byte) => byte !== 0);
      end = start + last + 1;
    }
    if (end < size) await file.truncate(end);
    return size - end;
  } finally {
    await file.close();
  }
}
