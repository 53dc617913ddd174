import { hostSchema } from "@bafsa/campaign";
import * as z from "zod";
import { LUA_NOW, script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";

const workerProblemSchema = z.object({
  campaign: z.string().nullable().describe("The campaign's id; null for a problem that concerns them all"),
  reason: z.string().describe("What went wrong"),
  redis: z.string().nullable().describe("The kind of Redis's refusal, such as memory; null if Redis was not the cause"),
  secondsAgo: z.number().describe("How long before the report it last happened"),
});
export type WorkerProblem = z.infer<typeof workerProblemSchema>;

const workerReportSchema = z.object({
  id: z.string().describe("The worker's id"),
  host: hostSchema.describe("The worker's machine"),
  pid: z.int().describe("The worker's process id on that machine"),
  version: z.string().describe("The worker's release of bafsa"),
  threads: z.int().describe("How many runs the worker can make at once"),
  algorithms: z.record(z.string(), z.int()).describe("The version of each algorithm that it has"),
  startedAt: z.iso.datetime().describe("When the worker started, as an ISO time"),
  running: z
    .array(
      z.object({
        campaign: z.string().describe("The campaign's id"),
        instance: z.string().describe("The instance's name"),
        configuration: z.string().describe("The configuration's name"),
        firstRun: z.int().describe("The number of the batch's first run"),
        runs: z.int().describe("The number of runs in the batch"),
        since: z.iso.datetime().describe("When the worker began the batch, as an ISO time"),
      }),
    )
    .describe("The batches of runs that the worker is making now"),
  problems: z.array(workerProblemSchema).optional().describe("What has lately kept it from making or storing runs"),
});
export type WorkerReport = z.infer<typeof workerReportSchema>;

/** A worker process, and what it is running. */
export const workerStatusSchema = workerReportSchema.extend({
  silentSeconds: z.number().describe("Seconds since the worker's last report, which is due every second"),
});
export type WorkerStatus = z.infer<typeof workerStatusSchema>;

const report = script<null>(`${LUA_NOW}
-- A script that starts with a deletion, even of nothing, may go on writing when Redis is full.
redis.call("HDEL", KEYS[1], "")
redis.call("HSET", KEYS[1], ARGV[1], string.format("%d %d %s", now, ARGV[2], ARGV[3]))`);

const list = script<(string | number)[]>(`${LUA_NOW}
local entries, present = redis.call("HGETALL", KEYS[1]), {}
for at = 1, #entries, 2 do
  local seen, kept, json = string.match(entries[at + 1], "^(%d+) (%d+) ({.*})$")
  -- A power cut can leave a report that ends in zeros.
  if not seen or now - seen > tonumber(kept) then
    -- Listing must work while Redis takes no writes.
    redis.pcall("HDEL", KEYS[1], entries[at])
  else
    present[#present + 1] = now - seen
    present[#present + 1] = json
  end
end
return present`);

/** The worker stays listed for `keptSeconds` after its last report. */
export async function reportWorker(store: Store, worker: WorkerReport, keptSeconds: number): Promise<void> {
  await report(store, [store.keys.workers], [worker.id, Math.ceil(keptSeconds * 1000), JSON.stringify(worker)]);
}

export async function removeWorker({ redis, keys }: Store, id: string): Promise<void> {
  await redis.hdel(keys.workers, id);
}

export async function listWorkers(store: Store): Promise<WorkerStatus[]> {
  const present = await list(store, [store.keys.workers], []);
  const workers: WorkerStatus[] = [];
  for (let at = 0; at < present.length; at += 2) {
    workers.push({ ...JSON.parse(String(present[at + 1])), silentSeconds: Number(present[at]) / 1000 });
  }
  return workers.sort((a, b) => a.startedAt.localeCompare(b.startedAt));
}
