/** Drops the least recently used entries beyond its bounds, but always keeps the newest, however large. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, { value: Value; bytes: number }>();
  readonly #bounds: { bytes: number; entries: number };
  #bytes = 0;

  constructor({ bytes = Infinity, entries }: { bytes?: number; entries: number }) {
    this.#bounds = { bytes, entries };
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry) this.set(key, entry.value, entry.bytes);
    return entry?.value;
  }

  set(key: string, value: Value, bytes = 0): void {
    this.delete(key);
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes;
    for (const oldest of this.#entries.keys()) {
      if (oldest === key || (this.#bytes <= this.#bounds.bytes && this.#entries.size <= this.#bounds.entries)) return;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}
