import {
  aggregatorAtWork,
  CAUSES,
  type CampaignStatus,
  isOutage,
  listUnsettled,
  listWorkers,
  outstandingOf,
  promisedBytes,
  readRedisInfo,
  troubleOf,
} from "@bafsa/queue";
import type { RequestHandler } from "express";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { runnableOf } from "../queries/runnable.ts";
import type { Context } from "./context.ts";

const GAUGES = {
  runs_outstanding: "Runs that running campaigns have neither recorded nor failed",
  runs_runnable: "Outstanding runs that a new worker could make",
  runs_per_second: "The recent pace of all running campaigns",
  campaigns_running: "Campaigns that are running",
  workers: "Workers that report",
  worker_threads: "Threads of all workers",
  batches_waiting: "Batches in the queue that no worker holds",
  batches_active: "Batches that workers hold",
  aggregator_up: "1 if an aggregator is running",
  redis_memory_used_bytes: "Memory that Redis uses",
  redis_memory_promised_bytes: "Estimated memory that running and paused campaigns will add",
  redis_memory_limit_bytes: "Redis's maxmemory, or else its machine's memory; 0 if unknown",
};
type GaugeValues = Record<keyof typeof GAUGES, number | undefined>;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A figure that Redis refuses to give is left out, so that the others can say why. */
function unlessRefused<Value>(reading: Promise<Value>): Promise<Value | undefined> {
  return reading.catch((error) => {
    if (!troubleOf(error) || isOutage(error)) throw error;
    return undefined;
  });
}

async function readGauges(context: Context, campaigns: CampaignStatus[]): Promise<GaugeValues> {
  const { store, batches } = context;
  const [runnable, workers, depth, aggregator, info, promised] = await Promise.all([
    unlessRefused(runnableOf(context, campaigns)),
    unlessRefused(listWorkers(store)),
    unlessRefused(batches.depth()),
    unlessRefused(aggregatorAtWork(store).then(Number)),
    unlessRefused(readRedisInfo(store)),
    unlessRefused(promisedBytes(store)),
  ]);
  const running = campaigns.filter(({ state }) => state === "running");
  return {
    runs_outstanding: outstandingOf(running),
    runs_runnable: runnable,
    runs_per_second: sum(running.map(({ runsPerSecond }) => runsPerSecond ?? 0)),
    campaigns_running: running.length,
    workers: workers?.length,
    worker_threads: workers && sum(workers.map(({ threads }) => threads)),
    batches_waiting: depth?.waiting,
    batches_active: depth?.active,
    aggregator_up: aggregator,
    redis_memory_used_bytes: info?.usedBytes ?? undefined,
    redis_memory_promised_bytes: promised,
    redis_memory_limit_bytes: info && (info.limitBytes ?? 0),
  };
}

/** A replica's data may be stale, so it is not read. The campaigns that it holds up are counted from memory. */
async function read(context: Context): Promise<[CampaignStatus[], Partial<GaugeValues>]> {
  const { store, stalls } = context;
  try {
    const campaigns = (await listUnsettled(store)).map((status) => stalls.explain(status));
    return [campaigns, await readGauges(context, campaigns)];
  } catch (error) {
    if (
      !troubleOf(error) ||
      !stalls.wait ||
      ["redis_unreachable", "redis_other", "no_aggregator"].includes(stalls.wait.cause)
    )
      throw error;
    return [stalls.running.map((status) => stalls.explain(status)), { runs_runnable: 0 }];
  }
}

export interface Metrics {
  requestSeconds: Histogram<"method" | "route" | "status">;
  serve: RequestHandler;
}

/** No label holds an id or a user's text, so the number of series is bounded. */
export function createMetrics(context: Context): Metrics {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });
  const gauges = Object.entries(GAUGES).map(
    ([name, help]) => [name as keyof GaugeValues, new Gauge({ name: `bafsa_${name}`, help, registers })] as const,
  );
  const stalled = new Gauge({
    name: "bafsa_campaigns_stalled",
    help: "Running campaigns that make no progress until somebody helps, by what they are waiting for",
    labelNames: ["cause", "waiting_for"],
    registers,
  });
  return {
    requestSeconds: new Histogram({
      name: "bafsa_http_request_duration_seconds",
      help: "Time from a request to the end of its answer",
      labelNames: ["method", "route", "status"],
      buckets: [0.005, 0.025, 0.1, 0.5, 2, 10, 60],
      registers,
    }),
    serve: async (_request, response) => {
      const [campaigns, readings] = await read(context);
      for (const [name, gauge] of gauges) {
        const value = readings[name];
        if (value === undefined) gauge.remove();
        else gauge.set(value);
      }
      for (const [cause, { words, stall }] of Object.entries(CAUSES)) {
        const count = campaigns.filter(({ waitingCause }) => waitingCause === cause).length;
        if (stall) stalled.set({ cause, waiting_for: words }, count);
      }
      response.set("Content-Type", register.contentType).end(await register.metrics());
    },
  };
}
