/** Each kernel reserves gigabytes of address space, of which a process has room for only so many. */
const MAX_KERNELS = 64;

/** Keeps a kernel for each key, such as an instance, while the key lives. When it is full, it starts again empty. */
export class KernelCache<Key extends object, Kept> {
  #kept = new WeakMap<Key, Kept>();
  #count = 0;

  get(key: Key): Kept | undefined {
    return this.#kept.get(key);
  }

  add(key: Key, kept: Kept): void {
    if (this.#count++ % MAX_KERNELS === 0) this.#kept = new WeakMap();
    this.#kept.set(key, kept);
  }
}
