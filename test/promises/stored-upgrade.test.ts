import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { BIN, comparableRecords, readRecords, runCli, startCli, tempDir } from "../support/cli.ts";
import { laterRelease } from "../support/later-release.ts";
import { startRedis } from "../support/redis.ts";
import { generated, servicesOn } from "../support/services.ts";

const CAMPAIGN = {
  name: "trial",
  runs: 2,
  maxIterations: 3,
  instances: generated(20),
  configurations: [{ algorithm: "hybrid" }, { algorithm: "bafsa" }],
};

/** A user's working folder with the campaign file. */
function workplace() {
  const cwd = tempDir();
  writeFileSync(join(cwd, "trial.yaml"), JSON.stringify(CAMPAIGN));
  const folders = () => readdirSync(join(cwd, "results")).map((name) => join(cwd, "results", name));
  const run = (bin, ...flags) => runCli(["run", "trial.yaml", ...flags], { cwd, bin });
  return { cwd, folders, run };
}

const manifestIn = (dir) => JSON.parse(readFileSync(join(dir, "campaign.json"), "utf8"));
const contents = (dir) => readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), "utf8")]);

function dropRun(dir, configuration) {
  const kept = readRecords(dir).filter((record) => record.configuration !== configuration || record.run !== 2);
  writeFileSync(join(dir, "runs.jsonl"), kept.map((record) => `${JSON.stringify(record)}\n`).join(""));
}

const model = workplace();
const { stdout: table } = await model.run(BIN);
const { instances, versions } = manifestIn(model.folders()[0]);
const { hash, capacity, upperBound } = instances[0];

/** A working folder in which this release has finished the campaign. */
function finishedWorkplace() {
  const place = workplace();
  cpSync(model.cwd, place.cwd, { recursive: true });
  return place;
}

const published = {
  hash,
  name: "new",
  capacities: [capacity],
  values: [1],
  proven: false,
  tolerance: 0,
  since: "99.0.0",
};

// It has a new hybrid, another bound, a first published value for the instance, and a new parameter of bafsa.
const later = laterRelease(
  [/(name: "hybrid",\s+version: )\d+/, "$1999"],
  [/(plannedBound\(\{ upperBound: )(?=bound\?)/, "$1 0.5 + "],
  [/instances: \[(?=\s+\{\s+collection:)/, `$&${JSON.stringify(published)},`],
  [/bafsaParameters = strictObject\(\{/, "$& novel: int().default(7),"],
);
const LATER = join(later, "bin", "bafsa.js");

test("a finished campaign prints the same table, and says what it has kept; another folder starts anew", async () => {
  const { cwd, folders, run } = finishedWorkplace();
  const [dir] = folders();
  const before = contents(dir);
  for (const flags of [[], ["--out", dir]]) {
    const again = await run(LATER, ...flags);
    expect(again).toMatchObject({ code: 0, stdout: table });
    expect(again.stderr).toMatch(/keeps hybrid version \d+ \(this release has version 999\).*target.*upper bound/);
  }
  const program = `import { runCampaign } from "./dist/index.js";
    const { manifest } = await runCampaign(${JSON.stringify(CAMPAIGN)}, { out: ${JSON.stringify(dir)} });
    console.log(JSON.stringify(manifest));`;
  writeFileSync(join(later, "program.mjs"), program);
  const printed = execFileSync(process.execPath, [join(later, "program.mjs")], { encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual(manifestIn(dir));
  expect([folders(), contents(dir)]).toEqual([[dir], before]);

  expect(await run(LATER, "--out", "anew")).toMatchObject({ code: 0 });
  expect(manifestIn(join(cwd, "anew"))).toMatchObject({
    instances: [{ target: { value: 1 }, upperBound: upperBound + 0.5 }],
    configurations: [{ version: 999 }, { parameters: { novel: 7 } }],
  });
});

test("an unfinished campaign resumes with its own target and bound, unless it needs the changed algorithm", async () => {
  const { folders, run } = finishedWorkplace();
  const [dir] = folders();
  const [records, manifest] = [comparableRecords(dir), manifestIn(dir)];
  dropRun(dir, "bafsa");
  expect(await run(LATER)).toMatchObject({ code: 0, stderr: expect.stringContaining("Running 1 run") });
  expect([comparableRecords(dir), manifestIn(dir)]).toEqual([records, manifest]);
  expect(await run(LATER, "--runs", 3)).toMatchObject({ code: 2 });
  expect(manifestIn(dir)).toEqual(manifest);

  dropRun(dir, "hybrid");
  const before = contents(dir);
  const { code, stderr } = await run(LATER);
  expect([code, folders(), contents(dir)]).toEqual([2, [dir], before]);
  expect(stderr).toContain(`run the same command with bafsa ${versions.bafsa}. To start again`);
  expect(await run(BIN)).toMatchObject({ code: 0 });
  expect(comparableRecords(dir)).toEqual(records);
});

test("what the user changes still makes another campaign", async () => {
  const { cwd, folders, run } = workplace();
  await run(LATER, "--target", "none", "--out", "none");
  expect((await run(LATER, "--out", "none")).stderr).toMatch(/another campaign: the target/);
  cpSync(model.folders()[0], join(cwd, "old"), { recursive: true });
  expect((await run(LATER, "--out", "old", "--target", 5)).stderr).toMatch(/another campaign: the target/);

  writeFileSync(join(cwd, "trial.yaml"), JSON.stringify({ ...CAMPAIGN, configurations: [{ algorithm: "own" }] }));
  writeFileSync(join(cwd, "own.mjs"), "export default () => {};\n");
  await run(BIN, "--module", "own.mjs");
  appendFileSync(join(cwd, "own.mjs"), "// edited\n");
  expect(await run(LATER, "--module", "own.mjs")).toMatchObject({ code: 0 });
  expect(folders()).toHaveLength(2);
});

const redis = await startRedis();
const services = servicesOn(redis.url);
afterAll(async () => {
  await services.stop();
  await redis.stop();
});

test("an upgraded worker finishes what it can, and the command names the release for the rest", async () => {
  services.aggregator();
  const worker = startCli(["worker", "--threads", 1], { bin: LATER, env: services.env });
  const [api] = await Promise.all([services.api(), worker.waitFor(/worker ready/)]);
  const { cwd, folders } = finishedWorkplace();
  const [dir] = folders();
  const records = comparableRecords(dir);
  dropRun(dir, "bafsa");
  await runCli(["import", dir, "--server", api.url]);
  const [{ id }] = (await api.get("/api/campaigns")).campaigns;
  await api.post(`/api/campaigns/${id}/resume`);
  await api.until(id, { state: "finished", failed: 0 });
  await runCli(["export", id, "--server", api.url, "--out", dir], { bin: LATER });
  expect(comparableRecords(dir)).toEqual(records);

  dropRun(dir, "hybrid");
  const command = startCli(["run", "trial.yaml", "--server", api.url], { cwd, bin: LATER });
  const advice = new RegExp(`hybrid version \\d+.*bafsa ${versions.bafsa} planned the campaign.*to start again`);
  await Promise.all([command.waitFor(advice), worker.waitFor(advice)]);
  await worker.stop();
  await services.worker();
  expect(await command.exited).toMatchObject({ code: 0 });
  expect(comparableRecords(dir)).toEqual(records);
});
