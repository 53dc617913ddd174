const PAGE_BYTES: u64 = 65536;

/** Grows the memory until it holds this address, or traps. */
export function growTo(address: u64): void {
  const pages = i32(address / PAGE_BYTES) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) unreachable();
}
