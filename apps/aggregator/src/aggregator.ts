import { randomUUID } from "node:crypto";
import {
  atMost,
  closeStore,
  failureLog,
  holdLease,
  isOutage,
  listen,
  openStore,
  type RunsNotice,
  releaseLease,
  type Service,
  type ServiceOptions,
  storeReady,
  watchConnection,
  watchSettings,
} from "@bafsa/queue";
import { Coordinator } from "./coordinator.ts";

const RECONCILE_MS = 500;
/** Each new try reads the stored runs again, and a refusal lasts longer than a lost connection. */
const REFUSED_MS = 1500;
const LEASE_MS = 3000;
const STOP_MS = 2000;

/** Any number may run: one holds the lease and works, and the others stand by. */
export function startAggregator(options: ServiceOptions): Service {
  return new Aggregator(options);
}

class Aggregator implements Service {
  readonly ready: Promise<void>;
  private readonly id = randomUUID();
  private readonly store;
  private readonly coordinator;
  private readonly stopListening;
  private loop: Promise<void> = Promise.resolve();
  private notices: RunsNotice[] = [];
  private wake = (): void => {};
  private reconcileAt = 0;
  private leading = false;
  /** Redis may have lost its last writes while it was away, so nothing remembered from before can be trusted. */
  private disconnected = false;
  private stopped = false;

  constructor(private readonly options: ServiceOptions) {
    this.store = openStore(options.redis, "fail");
    this.coordinator = new Coordinator(this.store, options.log);
    watchConnection(this.store, options.log);
    watchSettings(this.store, options.log);
    this.store.redis.on("close", () => {
      this.disconnected = true;
    });
    this.stopListening = listen(options.redis, {
      onRuns: (notice) => {
        if (!this.leading) return;
        this.notices.push(notice);
        this.wake();
      },
      onLost: () => {
        this.disconnected = true;
      },
      onControl: () => {
        this.reconcileAt = 0;
        this.wake();
      },
    });
    this.ready = storeReady(this.store).then(() => {
      options.log.info("aggregator ready");
      this.loop = this.run();
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    await atMost(
      STOP_MS,
      this.loop.then(() => releaseLease(this.store, this.id)),
    );
    this.stopListening();
    closeStore(this.store);
  }

  private async run(): Promise<void> {
    const logFailure = failureLog(this.options.log, "the aggregator's work");
    while (!this.stopped) {
      if (!this.leading || this.disconnected) {
        this.coordinator.forgetAll();
        this.notices = [];
        this.disconnected = false;
      }
      try {
        await this.step();
      } catch (err) {
        logFailure(err);
        if (this.leading && !isOutage(err)) await this.coordinator.explainFailure(err).catch(() => {});
        this.leading = false;
        this.reconcileAt = performance.now() + (isOutage(err) ? RECONCILE_MS : REFUSED_MS);
      }
      const busy = this.leading && (this.notices.length > 0 || this.coordinator.loading);
      if (!busy && !this.stopped) await this.idle();
    }
  }

  private async step(): Promise<void> {
    if (performance.now() >= this.reconcileAt) {
      this.reconcileAt = performance.now() + RECONCILE_MS;
      this.leading = await holdLease(this.store, this.id, LEASE_MS);
      if (this.leading) await this.coordinator.reconcile();
    }
    if (this.leading) await this.coordinator.advance(this.notices.splice(0));
  }

  private idle(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.max(0, this.reconcileAt - performance.now()));
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
