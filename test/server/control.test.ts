import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { closeStore, openStore } from "@bafsa/queue";
import { expect, test } from "vitest";
import { comparableRecords, readRecords, runCli, runCliOk, tempDir } from "../support/cli.ts";
import { campaignFile, eventually, generated, serverForFile, servicesOn, TINY } from "../support/services.ts";

// An algorithm whose odd seeds fail for as long as the switch file exists, and which notes each run that it makes.
const scratch = tempDir();
const [broken, made, module] = ["broken", "made", "flaky.mjs"].map((name) => join(scratch, name));
writeFileSync(
  module,
  `import { appendFileSync, existsSync } from "node:fs";
  export default { name: "flaky", version: 1, search({ seed }) {
    if (seed % 2 && existsSync(${JSON.stringify(broken)})) throw new Error("switched off");
    appendFileSync(${JSON.stringify(made)}, "x");
    return { items: [], value: 0, iterations: 1, evaluations: 1, seconds: 0, trace: [[1, 0, 0]],
      upperBound: null, optimal: false, stoppedBy: "finished" };
  } };`,
);

const { redis, services, api } = await serverForFile("--module", module);

const bafsa = async (...args) => (await runCliOk(args, { env: { BAFSA_SERVER: api.url } })).stdout;

const quick = { runs: 4, maxIterations: 3, instances: generated(20, 2) };
const endless = { runs: 100_000, timeLimit: "50ms", instances: generated(20) };
const drained = () =>
  eventually(async () => expect(await api.get("/api/queue")).toMatchObject({ waiting: 0, active: 0 }));

test("a paused campaign drains, shows its partial table, and goes on when resumed", async () => {
  const id = await api.submit({ ...endless, name: "long haul" });
  await api.until(id, ({ recorded }) => recorded > 0);
  expect(await bafsa("pause", id)).toMatch(/long haul {2}paused/);
  await drained();
  const { recorded } = await api.status(id);
  expect(await api.records(id)).toHaveLength(recorded);
  await eventually(async () =>
    expect((await api.get(`/api/campaigns/${id}/summary`)).rows).toMatchObject([{ runs: recorded }]),
  );
  expect(await bafsa("status", id)).toMatch(/generated_20_50_1[\s\S]*unfinished/i);
  expect(await bafsa("list")).toMatch(new RegExp(`${id} +long haul .* paused`));
  await api.post(`/api/campaigns/${id}/resume`);
  await api.until(id, (status) => status.recorded > recorded);
  expect(await bafsa("workers")).toContain("1 worker, 1 thread");
  expect(await api.call("DELETE", `/api/campaigns/${id}`)).toMatchObject({ status: 409 });
  await api.post(`/api/campaigns/${id}/cancel`);
  expect(await api.call("POST", `/api/campaigns/${id}/pause`)).toMatchObject({ status: 409 });
});

test("a small campaign is not stuck behind a huge one, unless that has the higher priority", async () => {
  const huge = await api.submit(endless);
  await api.until(huge, ({ recorded }) => recorded > 0);
  await api.until(await api.submit(quick), { state: "finished" });
  expect(await api.status(huge)).toMatchObject({ state: "running" });

  const low = await api.submit(quick, "?priority=-1");
  await api.until(low, { waitingFor: "campaigns of higher priority", recorded: 0 });
  await bafsa("priority", huge, -2);
  await api.until(low, { state: "finished" });
  await api.post(`/api/campaigns/${huge}/cancel`);
});

test("retry makes the failed runs again, and only those", async () => {
  const manifest = await api.get(`/api/campaigns/${await api.submit({ ...quick, instances: generated(20) })}/manifest`);
  Object.assign(manifest.configurations[0], { algorithm: "flaky", version: 1, parameters: {} });
  appendFileSync(broken, "");
  const id = await api.submit(manifest);
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 2, failed: 2 });
  expect(await bafsa("status", id)).toContain("failed: switched off");
  rmSync(broken);
  await bafsa("retry", id);
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 4, failed: 0 });
  expect((await api.get(`/api/campaigns/${id}/summary`)).rows).toMatchObject([{ runs: 4, failed: 0, missing: 0 }]);
  expect(readFileSync(made, "utf8")).toBe("xxxx");
});

test("an extended campaign has the records of one that asked for more from the start", async () => {
  const [file, queued, embedded] = [campaignFile(quick), tempDir(), tempDir()];
  await bafsa("run", file, "--server", api.url, "--out", queued);
  const [{ id }] = (await api.get("/api/campaigns")).campaigns;
  const before = await api.records(id);
  await bafsa("extend", id, "--runs", 6);
  await api.until(id, { state: "finished", recorded: 12 });
  await bafsa("run", file, "--server", api.url, "--out", queued, "--runs", 9);
  await bafsa("run", file, "--out", embedded, "--runs", 9);
  expect(comparableRecords(queued)).toEqual(comparableRecords(embedded));
  expect(await api.records(id)).toEqual(expect.arrayContaining(before));
  expect((await api.get(`/api/campaigns/${id}/summary`)).rows).toMatchObject([{ runs: 9 }, { runs: 9 }]);
  expect(await api.call("POST", `/api/campaigns/${id}/extend`, { runs: 2 })).toMatchObject({ status: 409 });
  expect(await api.call("POST", `/api/campaigns/${id}/extend`, { runs: 4e6 })).toMatchObject({ status: 400 });
});

test("an export imports whole on another server, and delete leaves no key behind", async () => {
  const { hash } = await api.post("/api/instances", TINY);
  const id = await api.submit({ ...quick, instances: [{ hash, name: "../x", capacity: [4, 5] }] });
  await api.until(id, { state: "finished" });
  const [records, out] = [await api.records(id), tempDir()];
  await bafsa("export", id, "--out", out);
  expect(readRecords(out)).toEqual(records);

  const elsewhere = servicesOn(redis.url);
  elsewhere.aggregator();
  const other = await elsewhere.api();
  const imported = JSON.parse(await bafsa("import", out, "--server", other.url, "--json"));
  await other.until(imported.id, { state: "finished" });
  expect(await other.records(imported.id)).toEqual(records);
  expect(await other.get(`/api/campaigns/${imported.id}/summary`)).toEqual(
    await api.get(`/api/campaigns/${id}/summary`),
  );
  expect(await bafsa("import", out, "--server", other.url)).toContain(imported.id);
  await elsewhere.stop();

  await bafsa("delete", id);
  expect(await runCli(["status", id, "--server", api.url])).toMatchObject({ code: 2 });
  const store = openStore(services.address, "wait");
  expect(await store.redis.keys(`${store.keys.campaign(id)}*`)).toEqual([]);
  const kept = await api.get(`/api/campaigns/${await api.submit(quick)}/manifest`);
  expect(await bafsa("prune")).toBe("Deleted 1 instance\n");
  expect(await store.redis.exists(store.keys.instance(hash))).toBe(0);
  for (const used of kept.instances) expect(await store.redis.exists(store.keys.instance(used.hash))).toBe(1);
  closeStore(store);
});

test("an unfinished folder imports as a paused campaign, and a wrong solution is refused", async () => {
  const out = tempDir();
  await bafsa("run", campaignFile({ ...quick, seed: 5 }), "--out", out);
  const [first, second] = readRecords(out);
  const keep = (...records) =>
    writeFileSync(join(out, "runs.jsonl"), records.map((r) => `${JSON.stringify(r)}\n`).join(""));
  keep(first, { ...second, value: second.value + 1 });
  const refused = await runCli(["import", out, "--server", api.url]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining(`worth ${second.value}`) });
  keep(first, second);
  const { id, ...status } = JSON.parse(await bafsa("import", out, "--json"));
  expect(status).toMatchObject({ state: "paused", recorded: 2, total: 8 });
  expect(refused.stderr).toContain(`bafsa delete ${id}`);
  await bafsa("resume", id);
  await api.until(id, { state: "finished", recorded: 8 });
  expect(await api.records(id)).toContainEqual(first);
});
