import { getHeapStatistics } from "node:v8";
import { InputError } from "../../errors.ts";

const MEGABYTE = 2 ** 20;
/** V8 counts the space for new objects as free, though nothing can stay there. */
const YOUNG_BYTES = 48 * MEGABYTE;

const freeBytes = (): number => Math.max(MEGABYTE, getHeapStatistics().total_available_size - YOUNG_BYTES);

/** Refuses a file whose reading would take `needed` bytes, if that would end the process for lack of memory. */
export function checkMemory(needed: number, what: string): void {
  const free = freeBytes();
  if (needed <= free) return;
  throw new InputError(
    `it is too large to read as ${what}, which would take about ${Math.ceil(needed / MEGABYTE)} MB of the ` +
      `${Math.floor(free / MEGABYTE)} MB that are free: save it as an edge list, or raise Node's --max-old-space-size`,
  );
}

/** Reading a text takes two copies of it, and `costs` has the bytes that the reader builds at some of its characters. */
export function checkMemoryFor(text: Uint8Array, costs: Record<string, number>, what: string): void {
  const table = new Uint16Array(256).fill(2);
  for (const [characters, cost] of Object.entries(costs))
    for (const byte of Buffer.from(characters)) table[byte] += cost;
  // Counting is needed only between these two sizes.
  if (text.length * Math.max(...table) <= freeBytes()) return;
  checkMemory(2 * text.length, what);
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum += table[text[at]];
  checkMemory(sum, what);
}
