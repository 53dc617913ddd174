import {
  BoundedCache,
  type Configuration,
  cellAt,
  type Manifest,
  type ThreadPool,
  workerAdvice,
} from "@bafsa/campaign";
import { messageOf } from "@bafsa/qkp";
import {
  type Batch,
  type BatchEnd,
  type CampaignState,
  isConnected,
  type Logger,
  outstandingRuns,
  readManifest,
  readStatus,
  type Store,
  type WorkerReport,
} from "@bafsa/queue";
import { Outbox } from "./outbox.ts";
import { Problems } from "./problems.ts";

/** A batch that proves far longer than planned ends after its current run, and the rest are queued again. */
const SLICE_SECONDS = 5;

interface ActiveBatch {
  activity: WorkerReport["running"][number];
  /** Stops the current run and drops it. */
  abort: AbortController;
  /** Stops after the current run. */
  finish: AbortController;
}

/** Makes the runs of batches on the thread pool, and stops them when their campaign says so. */
export class BatchRunner {
  readonly problems = new Problems();
  private readonly active = new Set<ActiveBatch>();
  private readonly outboxes = new Set<Outbox>();
  /** Only the number of runs in a manifest ever changes, and a batch names its own runs. */
  private readonly manifests = new BoundedCache<Manifest>({ entries: 64 });
  private readonly complaints = new Set<string>();
  private leaving = false;
  private lastBusyAt = performance.now();

  constructor(
    private readonly store: Store,
    private readonly pool: ThreadPool,
    private readonly versions: Record<string, number>,
    private readonly log: Logger,
  ) {}

  get activities(): WorkerReport["running"] {
    return [...this.active].map(({ activity }) => activity);
  }

  /** The runs that are made, and that Redis has not yet taken. */
  get heldRuns(): number {
    return [...this.outboxes].reduce((sum, { held }) => sum + held, 0);
  }

  /** Holding results is work, unless Redis is gone: a worker whose tunnel has closed must still be able to exit. */
  get idleSeconds(): number {
    if (this.active.size > 0 || (this.heldRuns > 0 && isConnected(this.store))) return 0;
    return (performance.now() - this.lastBusyAt) / 1000;
  }

  /** Trouble on this worker is no fault of the runs: the batch is left for another worker, or for later. */
  async run(batch: Batch, lostBefore: boolean): Promise<BatchEnd> {
    const outbox = new Outbox(this.store, batch, this.log, this.problems, (state) => this.obey(batch.campaign, state));
    this.outboxes.add(outbox);
    try {
      return await this.make(batch, outbox, lostBefore);
    } catch (error) {
      this.problems.note(batch.campaign, error);
      this.complain(batch, messageOf(error));
      return "declined";
    } finally {
      this.outboxes.delete(outbox);
    }
  }

  /** Looks up the state of each campaign in hand. */
  async checkCampaigns(): Promise<void> {
    for (const campaign of new Set(this.activities.map((activity) => activity.campaign))) {
      this.obey(campaign, (await readStatus(this.store, campaign))?.state ?? null);
    }
  }

  /** Drops the current runs and returns their batches to the queue. */
  leave(): void {
    this.leaving = true;
    for (const { abort } of this.active) abort.abort();
  }

  private async make(batch: Batch, outbox: Outbox, lostBefore: boolean): Promise<BatchEnd> {
    const { campaign, cell } = batch;
    const [manifest, runs] = await Promise.all([this.manifestOf(campaign), outstandingRuns(this.store, batch)]);
    if (manifest && runs.length > 0 && !this.leaving) {
      const { instance, configuration } = cellAt(manifest, cell);
      this.checkVersion(manifest, configuration);
      const names = { campaign, instance: instance.name, configuration: configuration.name };
      const activity = { ...names, firstRun: runs[0], runs: runs.length, since: new Date().toISOString() };
      const active = { activity, abort: new AbortController(), finish: new AbortController() };
      this.active.add(active);
      try {
        await this.pool.run(
          { manifest, cell, runs },
          {
            signal: active.abort.signal,
            yieldSignal: active.finish.signal,
            sliceSeconds: SLICE_SECONDS,
            // One of these runs may be what ended the last worker.
            isolated: lostBefore,
            onSuspended: (reason) => this.log.warn({ ...names, reason }, "a run was suspended, and is made again"),
            onResults: (results) => outbox.add(results),
            onFailure: (failure) => {
              this.log.warn({ ...names, run: failure.run, reason: failure.reason }, "run failed");
              outbox.add([], [failure]);
            },
          },
        );
      } finally {
        this.active.delete(active);
        this.lastBusyAt = performance.now();
      }
    }
    if (this.leaving) {
      await outbox.sent();
      return "returned";
    }
    await outbox.end();
    if (runs.length > 0) this.lastBusyAt = performance.now();
    return "ended";
  }

  private async manifestOf(campaign: string): Promise<Manifest | null> {
    const manifest = this.manifests.get(campaign) ?? (await readManifest(this.store, campaign));
    if (manifest) this.manifests.set(campaign, manifest);
    return manifest;
  }

  private checkVersion(manifest: Manifest, { algorithm, version }: Configuration): void {
    const own = Object.hasOwn(this.versions, algorithm) ? this.versions[algorithm] : null;
    if (own === version) return;
    const has = own === null ? "does not have that algorithm" : `has version ${own}`;
    throw new Error(
      `the campaign needs ${algorithm} version ${version}, and this worker ${has}${workerAdvice(manifest, [algorithm])}`,
    );
  }

  private obey(campaign: string, state: CampaignState | null): void {
    if (state === "running") return;
    for (const { activity, abort, finish } of this.active) {
      if (activity.campaign === campaign) (state === "paused" ? finish : abort).abort();
    }
  }

  private complain({ campaign }: Batch, reason: string): void {
    if (this.leaving || this.complaints.has(campaign + reason)) return;
    this.complaints.add(campaign + reason);
    this.log.warn({ campaign, reason }, "not running this campaign's batch");
  }
}
