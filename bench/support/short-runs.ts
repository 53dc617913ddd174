import { availableParallelism } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import type { CampaignInput } from "@bafsa/campaign";
import { runRange } from "@bafsa/queue";
import { Queue } from "bullmq";
import { finished, withCluster } from "./cluster.ts";
import { check, median, printLine, timed } from "./figures.ts";
import { program } from "./process.ts";
import { planLocally, runMaker, shortRuns } from "./workloads.ts";

const CONCURRENCIES = [8, 64, 256];
const JOBS_PER_ADD = 1000;
/** Items, iterations and share of the runs. The gain depends on a run's length, so these span the range under 1 ms. */
const WORKLOADS = [
  [20, 1, 1],
  [50, 2, 0.6],
  [100, 8, 0.2],
];

function timePlain(campaign: CampaignInput, runs: number, concurrency: number): Promise<number> {
  return withCluster(async (cluster) => {
    const queue = new Queue("runs", { connection: cluster.store.redis });
    const workers = runRange(0, availableParallelism()).map(() =>
      cluster.start(program("plain-worker"), queue.name, JSON.stringify(campaign), concurrency),
    );
    await Promise.all(workers.map((worker) => worker.printed(/ready/)));
    const seconds = await timed(async () => {
      for (let first = 1; first <= runs; first += JOBS_PER_ADD) {
        const numbers = runRange(first, Math.min(JOBS_PER_ADD, runs - first + 1));
        await queue.addBulk(numbers.map((run) => ({ name: "run", data: { run } })));
      }
      while ((await queue.getCompletedCount()) < runs) {
        if ((await queue.getFailedCount()) > 0) throw new Error("a job of the baseline failed");
        await delay(50);
      }
    });
    await queue.close();
    return seconds;
  });
}

function timeBatched(campaign: CampaignInput): Promise<number> {
  return withCluster(async (cluster) => {
    const { client } = await cluster.startServices();
    const { manifest, source } = await planLocally(campaign);
    await client.upload(await source.load(manifest.instances[0].hash));
    return timed(async () => finished(client, (await client.submit(manifest)).id));
  });
}

/** One run alone on a warm thread, with its check. */
async function runMicroseconds(campaign: CampaignInput): Promise<number> {
  const makeRun = await runMaker(campaign);
  const pass = (): Promise<number> => timed(async () => runRange(1, 500).map(makeRun));
  return (Math.min(await pass(), await pass(), await pass()) / 500) * 1e6;
}

/** From the first request until every result is in Redis, on processes that have the instance and have made no run. */
export async function compareOnShortRuns(mostRuns: number): Promise<void> {
  const plainTitles = CONCURRENCIES.map((concurrency) => `plain at ${concurrency}`);
  printLine("Runs a second", [...plainTitles, "bafsa", "over best plain"]);
  const gains = new Map<string, number>();
  for (const [items, iterations, share] of WORKLOADS) {
    const runs = Math.ceil(mostRuns * share);
    const campaign = shortRuns(items, iterations, runs);
    const name = `runs of ${(await runMicroseconds(campaign)).toFixed(0)} µs`;
    const plain: number[] = [];
    const batched: number[] = [];
    for (const concurrency of CONCURRENCIES) {
      plain.push(runs / (await timePlain(campaign, runs, concurrency)));
      batched.push(runs / (await timeBatched(campaign)));
    }
    const gain = median(batched) / Math.max(...plain);
    gains.set(name, gain);
    printLine(name, [...[...plain, median(batched)].map(Math.round), `${gain.toFixed(1)}x`]);
  }
  const [[shortest, gain]] = gains;
  check(`at least 3x plain BullMQ on ${shortest}`, gain >= 3);
}
