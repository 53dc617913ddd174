import { growTo } from "../../../bafsa/assembly/pages";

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

  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  @inline
  from(index: i32): Region<T> {
    return changetype<Region<T>>(this.at(index));
  }

  clear(length: i32): void {
    memory.fill(this.at(0), 0, usize(length) << alignof<T>());
  }

  copy(source: Region<T>, length: i32): void {
    memory.copy(this.at(0), source.at(0), usize(length) << alignof<T>());
  }
}

let end: usize = __heap_base;

/** A new region, zeroed. */
export function reserve<T>(length: i32): Region<T> {
  const start = (end + 63) & ~63;
  const bytes = u64(length) << alignof<T>();
  growTo(u64(start) + bytes);
  end = start + usize(bytes);
  return changetype<Region<T>>(start);
}

export function unreserved<T>(): Region<T> {
  return changetype<Region<T>>(0);
}
