const KEPT = 200;

/** Answers that are costly to work out. One is made again only when its version has changed and it is no longer fresh. */
export class Memo<Value> {
  private readonly entries = new Map<string, { version: string; madeAt: number; value: Promise<Value> }>();

  get(key: string, version: string, freshMs: number, make: () => Promise<Value>): Promise<Value> {
    const kept = this.entries.get(key);
    if (kept && (kept.version === version || performance.now() - kept.madeAt < freshMs)) return kept.value;
    const value = make();
    value.catch(() => this.entries.delete(key));
    this.entries.delete(key);
    this.entries.set(key, { version, madeAt: performance.now(), value });
    if (this.entries.size > KEPT) this.entries.delete(this.entries.keys().next().value as string);
    return value;
  }
}
