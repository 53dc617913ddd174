import { expect } from "vitest";
import { eventually } from "../support/services.ts";
import { type Cluster, WORKERS } from "./cluster.ts";
import type { Fault, Moment } from "./storm.ts";

/** A worker is listed for longer than its locks last. */
export const untilLost = (cluster: Cluster, worker: number) =>
  eventually(async () => expect(await cluster.reportOf(worker)).toBeUndefined());

/** False if the campaign is complete before the worker is seen with a batch. */
export async function untilBusy({ cluster, progress }: Moment, worker: number) {
  while (!(await cluster.reportOf(worker))?.running.length) if (!(await progress(1))) return false;
  return true;
}

export const KILLS = {
  worker: ({ cluster, below }) => cluster.killWorker(below(WORKERS)),
  aggregator: ({ cluster }) => cluster.killAggregator(),
  api: ({ cluster }) => cluster.killApi(),
  redis: ({ cluster }) => cluster.killRedis(),
  /** Redis comes back without results that it had confirmed, its file cut at any byte. */
  async powerCut({ cluster, below, progress }) {
    const safe = cluster.writtenBytes();
    if (!(await progress(50))) return false;
    return cluster.killRedis(safe + below(Math.ceil((cluster.writtenBytes() - safe) / 2)));
  },
} satisfies Record<string, Fault>;

export const FREEZES = {
  async frozenWorker(moment) {
    const { cluster, below } = moment;
    const worker = below(WORKERS);
    if (!(await untilBusy(moment, worker))) return false;
    const { child } = cluster.workers[worker];
    child.kill("SIGSTOP");
    await untilLost(cluster, worker).finally(() => child.kill("SIGCONT"));
    return eventually(async () => expect(await cluster.reportOf(worker)).toBeDefined());
  },
  /** It thaws with an outdated view, beside the standby that took its place, and then takes over again. */
  async frozenAggregator({ cluster, progress }) {
    const { child } = cluster.aggregator();
    const holder = await cluster.leaseHolder();
    child.kill("SIGSTOP");
    const standby = cluster.standby();
    await eventually(async () => expect([holder, null]).not.toContain(await cluster.leaseHolder()))
      .then(() => progress(20))
      .finally(() => child.kill("SIGCONT"));
    await progress(20);
    expect((await standby.stop()).code).toBe(0);
  },
} satisfies Record<string, Fault>;

/** These need a cluster with a replica. */
export const FAILOVERS = {
  failover: ({ cluster }) => cluster.failover(),
  /** The new primary lacks results that the old one had confirmed. */
  async lossyFailover({ cluster, below, progress }) {
    let running = true;
    await cluster.failover({
      async losing() {
        running = await progress(1 + below(50));
      },
    });
    return running;
  },
} satisfies Record<string, Fault>;

/** ACL rules that each take away something that every campaign needs: of bafsa's scripts, of BullMQ's, or of both. */
const REVOCATIONS = ["resetchannels", "resetkeys", "-evalsha", "-hset", "-sadd", "-xadd", "-rpoplpush"];

export const REFUSALS = {
  lostPermission: ({ cluster, below }) => cluster.withoutPermission(REVOCATIONS[below(REVOCATIONS.length)]),
} satisfies Record<string, Fault>;

async function whileFull({ stalled }: Moment, cause: string, fill: () => Promise<() => unknown>) {
  const makeRoom = await fill();
  try {
    return await stalled(cause);
  } finally {
    await makeRoom();
  }
}

/** Each lasts until the campaign's status names it. */
export const STALLS = {
  fullMemory: (moment) => whileFull(moment, "redis_full", moment.cluster.fillMemory),
  fullDisk: (moment) => whileFull(moment, "redis_disk", moment.cluster.fillDisk),
  async noAggregator({ cluster, stalled }) {
    let named = false;
    await cluster.killAggregator(async () => (named = await stalled("no_aggregator")));
    return named;
  },
  async noWorkers({ cluster, stalled }) {
    const named = stalled("no_worker");
    await Promise.all(cluster.workers.map((_, worker) => cluster.killWorker(worker, () => named)));
    return named;
  },
} satisfies Record<string, Fault>;

export function shuffled<Item>(items: Item[], below: Moment["below"]) {
  const left = [...items];
  return items.map(() => left.splice(below(left.length), 1)[0]);
}
