// Simulated workers. Each has a real worker's connections and makes its calls to Redis, but sleeps instead of solving.
import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { packageVersion } from "@bafsa/campaign";
import {
  type Batch,
  type BatchEnd,
  consumeBatches,
  createLogger,
  DEFAULT_LOCK_SECONDS,
  listen,
  openStore,
  outstandingRuns,
  readStatus,
  recordOutcomes,
  reportWorker,
  storeReady,
  type WorkerReport,
} from "@bafsa/queue";
import { algorithms } from "@bafsa/solvers";
import { runMaker, shortRuns } from "../support/workloads.ts";

/** As often as a solver thread hands over its results, and as a worker reports. */
const CHUNK_MS = 100;
const REPORT_MS = 1000;

const [workers, threads, runMs] = process.argv.slice(2).map(Number);
const redis = { url: String(process.env.REDIS_URL), prefix: String(process.env.BAFSA_PREFIX) };
const log = createLogger("worker");
/** A real result of the paper's length, so that Redis and the aggregator carry records of a true size. */
const sample = { ...(await runMaker(shortRuns(100, 1000, 1)))(1), seconds: runMs / 1000 };

async function startWorker(): Promise<void> {
  const store = openStore(redis, "wait");
  const running = new Set<WorkerReport["running"][number]>();
  const identity = {
    id: randomBytes(6).toString("hex"),
    host: sample.host,
    pid: process.pid,
    version: packageVersion(),
    threads,
    algorithms: Object.fromEntries([...algorithms.values()].map(({ name, version }) => [name, version])),
    startedAt: new Date().toISOString(),
  };

  async function sleepThrough(batch: Batch): Promise<BatchEnd> {
    const { campaign, cell } = batch;
    const runs = await outstandingRuns(store, batch);
    const names = { campaign, instance: "generated", configuration: "bafsa" };
    const activity = { ...names, firstRun: batch.first, runs: runs.length, since: new Date().toISOString() };
    running.add(activity);
    let sending: Promise<unknown> = Promise.resolve();
    let due = performance.now();
    while (runs.length > 0) {
      const results = runs.splice(0, Math.ceil(CHUNK_MS / runMs)).map((run) => ({ ...sample, run }));
      // Lengths vary about their mean, or the whole fleet would move in step.
      due += results.length * runMs * (0.5 + Math.random());
      await delay(Math.max(0, due - performance.now()));
      sending = sending.then(() => recordOutcomes(store, { campaign, cell, results, failures: [] }));
    }
    running.delete(activity);
    await sending;
    await recordOutcomes(store, { campaign, cell, results: [], failures: [], endsBatch: batch.id });
    return "ended";
  }

  async function report(): Promise<void> {
    const [activity] = running;
    if (activity) await readStatus(store, activity.campaign);
    await reportWorker(store, { ...identity, running: [...running] }, DEFAULT_LOCK_SECONDS);
  }

  await storeReady(store);
  listen(redis, { onControl: () => {} });
  consumeBatches({ redis, log, lockSeconds: DEFAULT_LOCK_SECONDS, concurrency: threads }, sleepThrough);
  await report();
  setInterval(report, REPORT_MS);
}

for (let started = 0; started < workers; started++) await startWorker();
console.log("ready");
