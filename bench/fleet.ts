// How many workers one Redis and one aggregator can feed, with workers that sleep instead of solving.
//   npm run bench -- fleet [--run-ms 10,1000] [--workers 16,32,64,128,256,512] [--threads 8] [--seconds 10]
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { MAX_RUNS } from "@bafsa/campaign";
import { type Cluster, withCluster } from "./support/cluster.ts";
import { counts, percent, printLine, printMachine } from "./support/figures.ts";
import { program } from "./support/process.ts";
import { shortRuns } from "./support/workloads.ts";

/** A larger fleet would say nothing new once its threads are idle this much. */
const SATURATED = 0.7;
const WARM_UP_MS = 2000;
const WARM_UP_RUNS = 3;

const { values: options } = parseArgs({
  options: {
    "run-ms": { type: "string", default: "10,1000" },
    workers: { type: "string", default: "16,32,64,128,256,512" },
    threads: { type: "string", default: "8" },
    seconds: { type: "string", default: "10" },
  },
});
const [threads] = counts("threads", options.threads);
const [seconds] = counts("seconds", options.seconds);

/** What grows each second once the campaign is under way: recorded runs, then each process's CPU seconds. */
async function measureRates(cluster: Cluster, workers: number, runMs: number): Promise<number[]> {
  const simulator = cluster.start(program("sleeping-workers"), workers, threads, runMs);
  await simulator.printed(/^ready/m);
  const { client, aggregator } = await cluster.startServer();
  const { id } = await client.submit(shortRuns(100, 1000, MAX_RUNS, 20));
  const read = async (): Promise<{ at: number; totals: number[] }> => {
    const { recorded, state } = await client.status(id);
    const at = performance.now() / 1000;
    if (state !== "running") throw new Error("the campaign ended during the measurement: give fewer --seconds");
    const usages = await Promise.all([cluster.redisUsage(), aggregator.usage(), simulator.usage()]);
    return { at, totals: [recorded, ...usages.map((usage) => usage.cpuSeconds)] };
  };
  // A campaign opens with one run a job, so its pace means little until each thread has made a few.
  do await delay(WARM_UP_MS);
  while ((await client.status(id)).recorded < WARM_UP_RUNS * workers * threads);
  const before = await read();
  await delay(seconds * 1000);
  const after = await read();
  return after.totals.map((total, index) => (total - before.totals[index]) / (after.at - before.at));
}

printMachine();
for (const runMs of counts("run-ms", options["run-ms"])) {
  printLine(`Runs of ${runMs} ms`, ["utilisation", "runs a second", "Redis CPU", "aggregator CPU", "simulator CPU"]);
  for (const workers of counts("workers", options.workers)) {
    const [rate, ...loads] = await withCluster((cluster) => measureRates(cluster, workers, runMs));
    const utilisation = (rate * runMs) / 1000 / (workers * threads);
    printLine(`${workers} x ${threads} threads`, [percent(utilisation), Math.round(rate), ...loads.map(percent)]);
    if (utilisation < SATURATED) break;
  }
}
