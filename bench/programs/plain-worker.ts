// Plain BullMQ: a job is one run, made on the event loop, and BullMQ stores the result as the job's return value.
import { Worker } from "bullmq";
import { Redis } from "ioredis";
import { runMaker } from "../support/workloads.ts";

const [queue, campaign, concurrency] = process.argv.slice(2);
const makeRun = await runMaker(JSON.parse(campaign));
const worker = new Worker<{ run: number }>(queue, async (job) => makeRun(job.data.run), {
  connection: new Redis(String(process.env.REDIS_URL), { maxRetriesPerRequest: null }),
  concurrency: Number(concurrency),
});
await worker.waitUntilReady();
console.log("ready");
