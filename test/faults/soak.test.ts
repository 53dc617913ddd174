// `npm run test:slow` deals each common fault once. `npm run soak` sets BAFSA_FAULTS, deals that many, and times the recoveries.
import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { startCluster } from "./cluster.ts";
import { FAILOVERS, FREEZES, KILLS, REFUSALS, STALLS, shuffled } from "./faults.ts";
import { type Fault, seededNumbers, storm } from "./storm.ts";

const FAULTS = { ...KILLS, ...FREEZES, ...FAILOVERS, ...REFUSALS, ...STALLS };
const SOAK = Number(process.env.BAFSA_FAULTS ?? 0);
/** Of every 200 faults. Those that take many seconds are the rarest. */
const SHARES = {
  ...{ worker: 90, aggregator: 14, api: 20, redis: 18, powerCut: 16, lostPermission: 12 },
  ...{ failover: 4, lossyFailover: 6, fullMemory: 7, fullDisk: 7 },
  ...{ frozenWorker: 2, frozenAggregator: 2, noAggregator: 1, noWorkers: 1 },
};
const OF_REDIS = ["redis", "powerCut", "lostPermission", "failover", "lossyFailover", "fullMemory", "fullDisk"];
/** More than the workers can have held back, so that new runs must have been made. */
const RUNS_AFTER_RECOVERY = 60;

/** Deals the faults in a seeded order. Gives the most seconds that each kind took to be named, and to recover from. */
async function deal(wanted: string[], lockSeconds: number) {
  const cluster = await startCluster({ replica: true, smallDisks: true, lockSeconds });
  onTestFinished(cluster.stop);
  if (!cluster.fillDisk) console.warn("No disk is filled: this user may not mount a tmpfs.");
  const names = wanted.filter((name) => cluster.fillDisk || name !== "fullDisk");
  const kinds = Object.fromEntries(names.map((name) => [name, { dealt: 0, named: 0, recovered: 0 }]));
  const timed =
    (name: string): Fault =>
    async (moment) => {
      const [kind, started] = [kinds[name], performance.now()];
      if ((await FAULTS[name](moment)) === false) return false;
      const ended = performance.now();
      kind.dealt++;
      if (name in STALLS) kind.named = Math.max(kind.named, Math.round(ended - started) / 1000);
      if (!OF_REDIS.includes(name)) return true;
      // Near its end a campaign may wait for the lock of a worker that was killed earlier, which is another matter.
      if (await moment.progress(RUNS_AFTER_RECOVERY))
        kind.recovered = Math.max(kind.recovered, Math.round(performance.now() - ended) / 1000);
      return true;
    };
  onTestFailed(() => console.info("The faults until then:", kinds));
  const below = seededNumbers();
  const { campaigns, runs } = await storm(cluster, shuffled(names, below).map(timed), below);
  await cluster.untilAllMoved();
  console.info(`${names.length} faults, ${campaigns} campaigns, ${runs} runs`, kinds);
  return kinds;
}

function expectInTime(kinds: Awaited<ReturnType<typeof deal>>) {
  expect(Math.max(...Object.values(kinds).map(({ recovered }) => recovered))).toBeLessThan(10);
  expect(Math.max(...Object.values(kinds).map(({ named }) => named))).toBeLessThan(30);
}

test.skipIf(SOAK)("campaigns give the embedded run's records through one fault of each common kind", async () => {
  const kinds = await deal(["worker", "aggregator", "api", ...OF_REDIS], 1);
  expect(kinds).toMatchObject({ lossyFailover: { dealt: 1 }, fullMemory: { dealt: 1 } });
});

// Locks of one second let hundreds of workers be killed in a reasonable time.
test.runIf(SOAK)(`and through ${SOAK} mixed faults`, { timeout: 300_000 + SOAK * 10_000 }, async () => {
  const names = Object.entries(SHARES).flatMap(([name, share]) => Array(Math.ceil((SOAK * share) / 200)).fill(name));
  expectInTime(await deal(names, 1));
});

test.runIf(SOAK)(
  "at default settings too, stalls are named and work goes on in time",
  { timeout: 900_000 },
  async () => {
    expectInTime(await deal([...OF_REDIS, ...OF_REDIS, ...OF_REDIS], 10));
  },
);
