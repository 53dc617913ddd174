import fc from "fast-check";
import { expect } from "vitest";
import { comparableRecords, runCli, runCliOk, startCli, tempDir } from "../support/cli.ts";
import { campaignFile, eventually, generated } from "../support/services.ts";
import type { Cluster } from "./cluster.ts";

const CAMPAIGN = {
  runs: 300,
  maxIterations: 4,
  instances: generated(25, 3),
  configurations: [{ grid: { fill: [false, true] } }],
};
const TOTAL = CAMPAIGN.runs * 3 * 2;
const MOST_RUNS_BETWEEN_FAULTS = 40;

export interface Moment {
  cluster: Cluster;
  /** A seeded whole number below `bound`. */
  below(bound: number): number;
  /** Waits until that many more runs are recorded. False if the campaign is complete first. */
  progress(runs: number): Promise<boolean>;
  /** Waits until the campaign's status gives this cause. False if the campaign is complete first. */
  stalled(cause: string): Promise<boolean>;
}

/** Returns false if the campaign ended before the fault could be dealt. */
export type Fault = (moment: Moment) => Promise<unknown>;

export function seededNumbers() {
  const stream = fc.sample(fc.noBias(fc.nat()), 10_000);
  return (bound: number) => (stream.pop() as number) % bound;
}

const withoutTimes = (rows) =>
  JSON.parse(JSON.stringify(rows, (key, value) => (/^(AT|ATsr|cpuShare)$/.test(key) ? undefined : value)));
const rowsOf = async (folder: string) => JSON.parse((await runCli(["report", folder, "--format", "json"])).stdout).rows;

async function embeddedRun(file: string) {
  const out = tempDir();
  await runCliOk(["run", file, "--threads", 1, "--out", out]);
  return { records: comparableRecords(out), rows: withoutTimes(await rowsOf(out)) };
}

async function follow({ api, apiLog }: Cluster, file: string) {
  /** The API breaks off a stream when it loses Redis, as it does up to a second after a failover. A client asks again. */
  const wholeRecords = (id: string) =>
    eventually(() =>
      api.records(id).catch((error) => {
        console.warn(`The list of runs was not read (${error.message}). The API's log ends:\n${apiLog().slice(-1000)}`);
        throw error;
      }),
    );
  const out = tempDir();
  const command = startCli(["run", file, "--server", api.url, "--out", out]);
  const [, id] = await command.waitFor(/Following campaign (\w+)/);
  return {
    async progress(runs: number) {
      const from = (await api.until(id, {})).recorded;
      const now = await api.until(id, ({ recorded }) => recorded >= Math.min(TOTAL, from + runs));
      return now.recorded < TOTAL;
    },
    async stalled(cause: string) {
      const now = await api.until(id, ({ waitingCause, recorded }) => waitingCause === cause || recorded === TOTAL);
      return now.waitingCause === cause;
    },
    async check(embedded: Awaited<ReturnType<typeof embeddedRun>>) {
      expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: TOTAL, failed: 0 });
      const { code, stderr } = await command.exited;
      expect(code, stderr).toBe(0);
      expect(comparableRecords(out)).toEqual(embedded.records);
      // The folder would skip a repeated run, so the server's own list is counted too.
      expect(await wholeRecords(id)).toHaveLength(TOTAL);
      const rows = (await api.get(`/api/campaigns/${id}/summary`)).rows.map(({ cell, ...row }) => row);
      expect(rows).toEqual(await rowsOf(out));
      expect(withoutTimes(rows)).toEqual(embedded.rows);
      await eventually(async () => expect(await api.get("/api/queue")).toMatchObject({ waiting: 0, active: 0 }));
    },
  };
}

/**
 * Deals each fault while runs are being recorded, repeating the campaign until all are dealt. `run --server` follows
 * each campaign, whose records and table must be the embedded run's.
 */
export async function storm(cluster: Cluster, faults: Fault[], below: Moment["below"]) {
  const file = campaignFile(CAMPAIGN);
  const embedded = await embeddedRun(file);
  expect(embedded.records).toHaveLength(TOTAL);
  let campaigns = 0;
  for (let dealt = 0; dealt < faults.length; campaigns++) {
    const { progress, stalled, check } = await follow(cluster, file);
    while (dealt < faults.length && (await progress(1 + below(MOST_RUNS_BETWEEN_FAULTS)))) {
      if ((await faults[dealt]({ cluster, below, progress, stalled })) !== false) dealt++;
    }
    while (await progress(1));
    await check(embedded);
    console.info(`Campaign ${campaigns + 1} is right, after ${dealt} of ${faults.length} faults`);
  }
  return { campaigns, runs: campaigns * TOTAL };
}
