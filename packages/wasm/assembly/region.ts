// A kernel's memory is a series of named regions. Each is declared as `let name = unreserved<T>()` and reserved once its
// length is known. Exporting the name lets the host fill or read it, by `kernel.view`.

const PAGE_BYTES: u64 = 65536;
/** Each region starts on a cache line, so a loop may round its length up to whole vectors and not reach the next. */
const ALIGNMENT: usize = 64;

/** An array that is only an address: no header and no bounds check. */
@unmanaged
export class Region<T> {
  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.at(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.at(index), value);
  }

  /** An entry's address. */
  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  /** The part from an entry on, such as a row of a matrix. */
  @inline
  from(index: i32): Region<T> {
    return changetype<Region<T>>(this.at(index));
  }

  /** The 16 bytes from an entry on. */
  @inline
  vector(index: i32): v128 {
    return v128.load(this.at(index));
  }

  @inline
  setVector(index: i32, lanes: v128): void {
    v128.store(this.at(index), lanes);
  }

  clear(length: i32): void {
    memory.fill(this.at(0), 0, usize(length) << alignof<T>());
  }

  copy(source: Region<T>, length: i32): void {
    memory.copy(this.at(0), source.at(0), usize(length) << alignof<T>());
  }
}

let end: usize = __heap_base;

/** Grows the memory until it holds this address, or traps. */
function growTo(address: u64): void {
  const pages = i32(address / PAGE_BYTES) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) unreachable();
}

/** The address of new, zeroed memory, for what is not an array of one type. */
export function reserveBytes(bytes: u64): usize {
  const start = (end + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  growTo(u64(start) + bytes);
  end = start + usize(bytes);
  return start;
}

/** A new region, zeroed. */
export function reserve<T>(length: i32): Region<T> {
  return changetype<Region<T>>(reserveBytes(u64(length) << alignof<T>()));
}

export function unreserved<T>(): Region<T> {
  return changetype<Region<T>>(0);
}

/** A mark for `releaseFrom`. */
export function reservedEnd(): usize {
  return end;
}

/** Gives back all that was reserved since the mark. Zeroing it here spares `reserve` from touching fresh pages. */
export function releaseFrom(mark: usize): void {
  memory.fill(mark, 0, end - mark);
  end = mark;
}
