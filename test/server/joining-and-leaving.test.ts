import { expect, test } from "vitest";
import { readRecords, runCli, startCli, tempDir } from "../support/cli.ts";
import { campaignFile, generated, serverForFile, servicesOn } from "../support/services.ts";

const { redis, services, api } = await serverForFile();

test("run --server outlives a restart of the API, and the same command finds its campaign again", async () => {
  const own = await services.api();
  const args = ["run", campaignFile({ runs: 20, timeLimit: "200ms", instances: generated(30) })];
  args.push("--server", own.url, "--out", tempDir());
  const first = startCli(args);
  const [, id] = await first.waitFor(/Following campaign (\w+)/);
  await api.post(`/api/campaigns/${id}/pause`);
  await first.stop("SIGINT");
  const second = startCli(args);
  await second.waitFor(new RegExp(`Following campaign ${id}`));
  await own.command.stop("SIGKILL");
  await second.waitFor(/Waiting for the server/);
  await api.post(`/api/campaigns/${id}/resume`);
  await services.api(own.port);
  expect((await second.exited).code).toBe(0);
  expect(readRecords(args.at(-1))).toHaveLength(20);
});

test("a worker with another version of the algorithm does not run the campaign, and says why", async () => {
  const model = await api.submit({ runs: 1, maxIterations: 1, instances: generated(10) });
  const manifest = await api.get(`/api/campaigns/${model}/manifest`);
  manifest.configurations[0].version = 999;
  const worker = await services.worker();
  const id = await api.submit(manifest);
  await worker.waitFor(/needs bafsa version 999, and this worker has version \d+/);
  await api.until(id, {
    recorded: 0,
    failed: 0,
    waitingFor: expect.stringMatching(/^a worker that has bafsa version 999 \(bafsa \S+ planned/),
  });
  await api.post(`/api/campaigns/${id}/cancel`);
  await worker.stop();
});

test("a worker that exits when idle does its work first, and health tells who is at work", async () => {
  const own = servicesOn(redis.url);
  const health = async (service) => (await runCli(["health", service], { env: own.env })).code;
  own.aggregator();
  const server = await own.api();
  // The runs outlast the idle limit, so a worker that took its work for idleness would leave them undone.
  const id = await server.submit({ runs: 2, timeLimit: "6s", instances: generated(20) });
  expect(await server.get("/api/queue")).toMatchObject({ outstanding: 2 });
  const worker = await own.worker("--exit-when-idle", "10s");
  expect(await Promise.all([health("worker"), health("aggregator")])).toEqual([0, 0]);
  expect((await worker.exited).code).toBe(0);
  expect(await server.status(id)).toMatchObject({ recorded: 2 });
  expect(await health("worker")).toBe(1);
  await own.stop();
});
