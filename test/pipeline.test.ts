import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { comparableRecords, readRecords, runCli, runCliOk, tempDir } from "./support/cli.ts";
import { dataPath, hasData } from "./support/public-data.ts";
import { campaignFile, eventually, generated, serverForFile } from "./support/services.ts";

const { services, api } = await serverForFile();
await services.worker();

async function run(...args) {
  const out = tempDir();
  const { stderr } = await runCliOk(["run", ...args, "--out", out]);
  return { out, id: stderr.match(/Following campaign (\w+)/)?.[1] };
}

test("the queue gives the embedded run's records, and the aggregator the folder's table", async () => {
  const file = campaignFile({
    runs: 40,
    maxIterations: 20,
    instances: generated(40, 3),
    configurations: [{ grid: { fill: [false, true] } }],
  });
  const embedded = await run(file);
  const queued = await run(file, "--server", api.url);
  expect(comparableRecords(queued.out)).toHaveLength(240);
  expect(comparableRecords(queued.out)).toEqual(comparableRecords(embedded.out));
  const report = JSON.parse((await runCli(["report", queued.out, "--format", "json"])).stdout);
  expect((await api.get(`/api/campaigns/${queued.id}/summary`)).rows).toEqual(
    report.rows.map((row, cell) => ({ ...row, cell })),
  );
  expect(readFileSync(join(queued.out, "report.html"), "utf8")).toContain("generated_40_50_3");
});

test("short runs travel in batches, and long ones alone", async () => {
  const batchSizes = async (campaign) => {
    const id = await api.submit(campaign);
    await api.until(id, { state: "finished" });
    const { queues } = await api.get("/queues/api/queues?activeQueue=batches&status=completed&jobsPerPage=100");
    const { jobs } = queues.find(({ name }) => name === "batches");
    return jobs.filter(({ data }) => data.campaign === id).map(({ data }) => data.count);
  };
  expect(Math.max(...(await batchSizes({ runs: 3000, maxIterations: 1, instances: generated(10) })))).toBeGreaterThan(
    20,
  );
  expect(new Set(await batchSizes({ runs: 10, timeLimit: "250ms", instances: generated(30) }))).toEqual(new Set([1]));
});

test("cancel stops the active runs and empties the queue", async () => {
  const id = await api.submit({ runs: 50, timeLimit: "10m", instances: generated(30) });
  const running = async () => (await api.get("/api/workers")).workers.flatMap((worker) => worker.running);
  await eventually(async () => expect(await running()).toHaveLength(2));
  expect(await api.post(`/api/campaigns/${id}/cancel`)).toMatchObject({ state: "cancelled" });
  await eventually(async () => expect(await running()).toEqual([]));
  await eventually(async () => expect(await api.get("/api/queue")).toMatchObject({ waiting: 0, active: 0 }));
  expect(await api.records(id)).toEqual([]);
});

describe.runIf(hasData("soutif", "the paper's Table 2"))("the paper's Table 2, through the queue", () => {
  const files = () =>
    [...readFileSync("examples/paper-table2.yaml", "utf8").matchAll(/jeu_100_\d+_\d+\.txt/g)].map(([name]) =>
      dataPath("soutif", name),
    );
  const successes = (out) => readRecords(out).filter((record) => record.success).length;

  test("succeeds about as often as the paper says", { timeout: 600_000 }, async () => {
    const { out } = await run(...files(), "--server", api.url);
    expect(readRecords(out)).toHaveLength(600);
    expect(successes(out)).toBeGreaterThanOrEqual(230);
    expect(successes(out)).toBeLessThanOrEqual(320);
  });

  test.runIf(process.env.BAFSA_SOAK)("succeeds far more often with fill", { timeout: 600_000 }, async () => {
    const { out } = await run(...files(), "--set", "fill=true", "--server", api.url);
    expect(successes(out)).toBeGreaterThanOrEqual(460);
  });
});
