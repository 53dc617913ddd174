import {
  aggregatorAtWork,
  type CampaignStatus,
  checkWritable,
  type Logger,
  listUnsettled,
  readRedisFolder,
  type Store,
  stalledBy,
  type Trouble,
  troubleOf,
  type Wait,
  waitFor,
  waitForRedis,
} from "@bafsa/queue";

/** A Redis at its memory limit takes a write now and then, and a read-only one is reconnected to again and again. */
const TROUBLE_LASTS_MS = 2500;
/** An aggregator takes a moment to start, or to take over. */
const AGGREGATOR_GRACE_MS = 2000;

/** Watches for the stalls that the aggregator cannot store: Redis takes no writes, or no aggregator is at work. */
export class StallWatch {
  private refusal: { trouble: Trouble; at: number } | null = null;
  private aggregatorMissingSince: number | null = null;
  private reportedFolder: string | null = null;
  /** What holds up every running campaign, as of the last `check`. */
  wait: Wait | null = null;
  /** The campaigns that were running when Redis could last be read. */
  running: CampaignStatus[] = [];

  /** `folder` is where Redis keeps its data, if the caller knows better than Redis, which may be in a container. */
  constructor(
    private readonly store: Store,
    private readonly log: Logger,
    private readonly folder?: string,
  ) {
    store.redis.on("turnedAway", (error) => {
      const trouble = troubleOf(error);
      if (trouble) this.refusal = { trouble, at: performance.now() };
    });
  }

  async check(): Promise<void> {
    const before = this.wait;
    // A failure to read shows in `findWait` too.
    const [wait, unsettled] = await Promise.all([this.findWait(), listUnsettled(this.store).catch(() => this.running)]);
    this.wait = wait;
    this.running = unsettled.filter(({ state }) => state === "running");
    if (this.wait?.cause === before?.cause) return;
    if (this.wait) this.log.warn({ cause: this.wait.cause }, `no campaign can run: waiting for ${this.wait.words}`);
    else this.log.info({ cause: before?.cause }, "campaigns can run again");
  }

  /** A status as users see it. It costs no call to Redis. */
  explain(status: CampaignStatus): CampaignStatus {
    return this.wait && status.state === "running" ? stalledBy(status, this.wait) : status;
  }

  /** The trouble's words, with what only this watch knows. */
  describe(trouble: Trouble): string {
    const { kind, words } = this.underlying(trouble);
    const folder = this.folder ?? this.reportedFolder;
    return kind === "disk" && folder ? `${words}. The folder is ${folder}` : words;
  }

  /** The connection to a read-only or loading Redis is dropped on purpose, to find the primary. */
  private underlying(trouble: Trouble): Trouble {
    const recent = this.recentRefusal();
    return trouble.kind === "lost" && (recent?.kind === "readonly" || recent?.kind === "busy") ? recent : trouble;
  }

  private recentRefusal(): Trouble | null {
    return this.refusal && performance.now() - this.refusal.at < TROUBLE_LASTS_MS ? this.refusal.trouble : null;
  }

  private async findWait(): Promise<Wait | null> {
    let trouble: Trouble | null;
    try {
      const [, atWork] = await Promise.all([checkWritable(this.store), aggregatorAtWork(this.store)]);
      this.aggregatorMissingSince = atWork ? null : (this.aggregatorMissingSince ?? performance.now());
      trouble = this.recentRefusal();
    } catch (error) {
      trouble = troubleOf(error);
      if (!trouble) throw error;
      this.aggregatorMissingSince = null;
      if (trouble.kind !== "lost") this.refusal = { trouble, at: performance.now() };
      if (trouble.kind === "disk" && !this.folder && this.wait?.cause !== "redis_disk") {
        this.reportedFolder = await readRedisFolder(this.store);
      }
    }
    if (trouble) return waitForRedis({ kind: this.underlying(trouble).kind, words: this.describe(trouble) });
    const missingMs = performance.now() - (this.aggregatorMissingSince ?? Infinity);
    return missingMs >= AGGREGATOR_GRACE_MS ? waitFor("no_aggregator", 'start one with "bafsa aggregator"') : null;
  }
}
