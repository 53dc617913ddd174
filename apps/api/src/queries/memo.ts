import { BoundedCache } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";

const RUNNING_FRESH_MS = 2000;
/** An answer about a running campaign is kept this many times as long as it took, so that polling cannot fill a core. */
const FRESH_PER_COST = 5;

interface Entry<Value> {
  version: string;
  freshUntil: number;
  value: Promise<Value>;
}

/** Answers about campaigns that are costly to work out. */
export class Memo<Value> {
  private readonly entries: BoundedCache<Entry<Value>>;

  constructor(entries = 200) {
    this.entries = new BoundedCache({ entries });
  }

  /**
   * Keeps an answer for as long as these campaigns stay as they are, and for a moment more while one is running. One that
   * rests on the aggregator's table is given `settled`, since that table may be behind a campaign that has stopped.
   */
  get(question: unknown[], campaigns: CampaignStatus[], make: () => Promise<Value>, settled = true): Promise<Value> {
    const key = JSON.stringify([campaigns.map(({ id }) => id), question]);
    const version = [settled, ...campaigns.map(({ state, revision }) => `${state} ${revision}`)].join();
    const running = campaigns.some(({ state }) => state === "running");
    const kept = this.entries.get(key);
    if (kept && (kept.version === version || (running && performance.now() < kept.freshUntil))) return kept.value;
    const started = performance.now();
    const entry = { version, freshUntil: Infinity, value: make() };
    entry.value.then(
      () => {
        entry.freshUntil = started + Math.max(RUNNING_FRESH_MS, FRESH_PER_COST * (performance.now() - started));
      },
      () => this.entries.delete(key),
    );
    this.entries.set(key, entry);
    return entry.value;
  }
}
