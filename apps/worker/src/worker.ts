import { randomBytes } from "node:crypto";
import { availableThreads, packageVersion, ThreadPool, thisHost } from "@bafsa/campaign";
import {
  atMost,
  type Consumer,
  closeStore,
  consumeBatches,
  DEFAULT_LOCK_SECONDS,
  isConnected,
  listen,
  loadInstance,
  openStore,
  removeWorker,
  reportWorker,
  type Service,
  type ServiceOptions,
  storeReady,
  watchConnection,
} from "@bafsa/queue";
import { type AlgorithmTable, algorithms as builtIn } from "@bafsa/solvers";
import { BatchRunner } from "./runner.ts";

export interface WorkerOptions extends ServiceOptions {
  threads?: number;
  /** How long its batches stay with it once it has gone silent. */
  lockSeconds?: number;
  /** Files of further algorithms, and the table that `loadAlgorithms` made of them. */
  modules?: { files: readonly string[]; algorithms: AlgorithmTable };
  hangSeconds?: number;
  memoryMegabytes?: number;
  /** Tells its owner when it has had nothing to run for this long. */
  idle?: { seconds: number; reached(): void };
}

const REPORT_MS = 1000;
const STOP_STEP_MS = 1000;
/** A lapsed lock is noticed within two stall checks, each a fifth of the lock. */
const LISTED_LOCKS = 1.5;

export function startWorker(options: WorkerOptions): Service {
  const { redis, log, threads = availableThreads(), lockSeconds = DEFAULT_LOCK_SECONDS } = options;
  const { modules: { files, algorithms } = { files: [], algorithms: builtIn }, hangSeconds, memoryMegabytes } = options;
  const store = openStore(redis, "wait");
  watchConnection(store, log);
  const versions = Object.fromEntries([...algorithms.values()].map(({ name, version }) => [name, version]));
  const identity = {
    id: randomBytes(6).toString("hex"),
    host: thisHost(),
    pid: process.pid,
    version: packageVersion(),
    threads,
    algorithms: versions,
    startedAt: new Date().toISOString(),
  };
  const pool = new ThreadPool({
    polite: true,
    threads,
    modules: files,
    hangSeconds,
    memoryMegabytes,
    loadInstance: (hash) => loadInstance(store, hash),
  });
  const runner = new BatchRunner(store, pool, versions, log);

  async function report(): Promise<void> {
    if (options.idle && runner.idleSeconds >= options.idle.seconds) options.idle.reached();
    if (!isConnected(store)) return;
    await Promise.all([
      runner.checkCampaigns(),
      reportWorker(
        store,
        { ...identity, running: runner.activities, problems: runner.problems.list() },
        Math.max(3, lockSeconds * LISTED_LOCKS),
      ),
    ]).catch((err) => log.debug({ err }, "could not report to Redis"));
  }

  const stopListening = listen(redis, { onControl: () => runner.checkCampaigns().catch(() => {}) });
  let consumer: Consumer | undefined;
  let reporting: NodeJS.Timeout | undefined;
  const ready = Promise.all([storeReady(store), pool.warm()]).then(async () => {
    reporting = setInterval(report, REPORT_MS);
    const onError = (error: Error): void => runner.problems.note(null, error);
    consumer = consumeBatches({ redis, log, lockSeconds, concurrency: threads, onError }, (batch, lostBefore) =>
      runner.run(batch, lostBefore),
    );
    await report();
    log.info({ worker: identity.id, threads }, "worker ready");
  });

  async function stop(): Promise<void> {
    clearInterval(reporting);
    const closed = consumer?.close();
    runner.leave();
    await closed;
    await atMost(STOP_STEP_MS, Promise.all([removeWorker(store, identity.id), pool.close()]));
    if (runner.heldRuns > 0)
      log.warn({ runs: runner.heldRuns }, "Redis did not take the last results, so those runs will be made again");
    stopListening();
    closeStore(store);
    log.info({ worker: identity.id }, "worker stopped");
  }

  return { ready, stop };
}
