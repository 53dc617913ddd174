import { setTimeout as delay } from "node:timers/promises";
import type { RunFailure, RunResult } from "@bafsa/campaign";
import { type Batch, type CampaignState, type Logger, recordOutcomes, type Store, troubleOf } from "@bafsa/queue";
import type { Problems } from "./problems.ts";

const RETRY_MS = 1000;
/** Outcomes wait this long for company, so that most batches take one write. */
const GATHER_MS = 500;
const GATHER_RUNS = 500;

/** Carries one batch's outcomes to Redis while its thread goes on, and keeps trying while Redis is away or full. */
export class Outbox {
  private readonly results: RunResult[] = [];
  private readonly failures: RunFailure[] = [];
  /** The outcomes that Redis has not yet taken. */
  held = 0;
  private timer: NodeJS.Timeout | undefined;
  private sending: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly batch: Batch,
    private readonly log: Logger,
    private readonly problems: Problems,
    private readonly onState: (state: CampaignState | null) => void,
  ) {}

  add(results: RunResult[], failures: RunFailure[] = []): void {
    this.results.push(...results);
    this.failures.push(...failures);
    this.held += results.length + failures.length;
    if (this.results.length >= GATHER_RUNS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  /** Resolves once everything added is stored. */
  sent(): Promise<void> {
    return this.flush();
  }

  /** Tells the aggregator that the batch has ended, after everything added. */
  end(): Promise<void> {
    return this.flush(this.batch.id);
  }

  private flush(endsBatch?: string): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.sending = this.sending.then(() => this.send(endsBatch));
    return this.sending;
  }

  private async send(endsBatch?: string): Promise<void> {
    const { campaign, cell } = this.batch;
    const outcomes = { campaign, cell, results: this.results.splice(0), failures: this.failures.splice(0), endsBatch };
    const count = outcomes.results.length + outcomes.failures.length;
    if (count === 0 && !endsBatch) return;
    for (let attempt = 1; this.store.redis.status !== "end"; attempt++) {
      try {
        const state = await recordOutcomes(this.store, outcomes);
        this.held -= count;
        return this.onState(state);
      } catch (err) {
        this.problems.note(campaign, err);
        const trouble = troubleOf(err);
        const cause = trouble ? { reason: trouble.words } : { err };
        if (attempt === 1)
          this.log.warn({ ...cause, batch: this.batch.id }, "Redis did not take the results; holding them");
        await delay(RETRY_MS, undefined, { ref: false });
      }
    }
  }
}
