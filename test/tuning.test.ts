import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tune } from "../dist/index.js";
import { browserPath, launchBrowser } from "./support/browser.ts";
import { comparableRecords, readRecords, runCli, startCli, tempDir, written } from "./support/cli.ts";
import { openPage } from "./support/page.ts";
import { campaignFile, eventually, generated, serverForFile } from "./support/services.ts";

/**
 * It fills more of the knapsack as `share` nears 0.3, and `idle` does nothing. It breaks only in some runs at 1,
 * since each failed run starts three processes.
 */
const MODULE = written(
  "planted.mjs",
  `export const parameters = { share: 0.8, idle: 1 };
  export default ({ instance, capacity, parameters: { share }, random, evaluate }) => {
    if (share === 1 && random() < 0.5) throw new Error("too high");
    let room = capacity * (1 - Math.abs(share - 0.3)) * (1 - 0.05 * random());
    evaluate([...instance.weights.keys()].filter((item) => (room -= instance.weights[item]) >= 0));
  };`,
);
const [training, testing] = [generated(60, 4), generated(30, 7)];
const tuningOf = (parameters, more = {}) => ({
  name: "<b>&",
  instances: training,
  runs: 3,
  tune: { algorithm: "planted", budget: 150, rounds: 6, parameters, test: testing, ...more },
});
const TUNING = tuningOf({ share: { min: 0, max: 1 }, idle: [1, 2, 3] });
const FILE = campaignFile(TUNING);

const { api } = await serverForFile("--module", MODULE);
const argsFor = (out, ...flags) => ["tune", FILE, "--module", MODULE, "--json", "--out", out, ...flags];
const stepsIn = (out) => readdirSync(out).filter((name) => existsSync(join(out, name, "runs.jsonl")));
const recordsIn = (out) => stepsIn(out).map((name) => [name, comparableRecords(join(out, name))]);
const reference = tempDir();
const result = await tune(TUNING, { out: reference, modules: [MODULE], threads: 1 });

test("it finds the planted best within its budget, and the test instances confirm it", () => {
  expect(Math.abs(result.best.parameters.share - 0.3)).toBeLessThan(0.06);
  expect(result.verdict).toMatchObject({ instances: "test", improved: true });
  expect(result.failed[0].reason).toContain("too high");
  expect(result.effects).toMatchObject([{ matters: true }, { matters: false }]);
  const records = stepsIn(reference).flatMap((name) => (name === "test" ? [] : readRecords(join(reference, name))));
  expect(records.length).toBeLessThan(result.runs.search);
  expect(result.runs.search).toBeLessThanOrEqual(150);
  const page = readFileSync(join(reference, "report.html"), "utf8");
  expect(page).toContain("<svg");
  expect(page).not.toContain("<b>&");
});

test("after a kill it resumes, repeats no run, and gives one thread's answer on two", async () => {
  const out = tempDir();
  const first = startCli(argsFor(out, "--threads", 2));
  await eventually(() => expect(readRecords(join(out, "step-003")).length).toBeGreaterThan(0));
  await first.stop("SIGKILL");
  expect(existsSync(join(out, "result.json"))).toBe(false);
  const before = stepsIn(out).map((name) => [name, readRecords(join(out, name))]);
  const { stdout, stderr } = await runCli(argsFor(out, "--threads", 2));
  expect(JSON.parse(stdout), stderr).toEqual(result);
  // A run made again would have other times.
  for (const [name, records] of before) expect(readRecords(join(out, name)).slice(0, records.length)).toEqual(records);
  expect(recordsIn(out)).toEqual(recordsIn(reference));
});

test("the queue gives the same answer, and lists the tuning as one", async () => {
  const out = tempDir();
  const { stdout, stderr } = await runCli(argsFor(out, "--server", api.url));
  expect(JSON.parse(stdout), stderr).toEqual(result);
  expect(recordsIn(out)).toEqual(recordsIn(reference));
  const { campaigns, total, tunings } = await api.get("/api/campaigns?grouped=true");
  expect([total, campaigns[0].tuning]).toMatchObject([1, { name: "<b>&", last: true }]);
  expect(tunings[0].recorded + tunings[0].failed).toBe(result.runs.search + result.runs.test);
  expect((await api.get(`/api/campaigns?tuning=${tunings[0].id}`)).total).toBe(stepsIn(out).length);
});

test.runIf(browserPath)("and the dashboard shows one row, which leads to its campaigns", async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await openPage(browser);
  await page.goto(api.url);
  const campaigns = page.getByRole("region", { name: "Campaigns" });
  await campaigns.getByText(/^tuning, \d+ campaigns$/).waitFor();
  expect(await campaigns.getByRole("link").allInnerTexts()).toEqual(["<b>&"]);
  await campaigns.getByRole("link").click();
  await page.getByRole("link", { name: "<b>& final" }).waitFor();
});

test("a winner at the end of its range comes with the advice to widen it", async () => {
  const [out, tuning] = [tempDir(), tuningOf({ share: { min: 0.5, max: 0.9 } }, { budget: 40, test: undefined })];
  const { rangeEnds, notes } = await tune(tuning, { out, modules: [MODULE], threads: 1 });
  expect(rangeEnds).toMatchObject([{ name: "share", end: "min", limit: 0.5 }]);
  expect(notes.at(-1)).toMatch(/share.*lower end of its range.*lower its min/);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("lower its min");
  expect(result.rangeEnds).toEqual([]);
});

test("no gain is claimed for a parameter with no effect, and a figure without a test is called optimistic", async () => {
  const tuning = tuningOf({ idle: { min: 0, max: 9 } }, { budget: 60, test: undefined });
  const found = await tune(tuning, { out: tempDir(), modules: [MODULE], threads: 1 });
  expect(found).toMatchObject({ best: { name: "defaults", parameters: { idle: 1 } }, verdict: { improved: false } });
  expect(found.conclusion).toContain("No candidate beat the defaults");
  expect(found.notes[0]).toContain("optimistic");
});

test("a changed tuning, shared test instances and a missing target are refused before any run", async () => {
  const refused = (tuning, out = tempDir()) => expect(tune(tuning, { out })).rejects;
  const tuning = { instances: training, tune: { budget: 50, parameters: { fill: [true, false] } } };
  await refused(tuning, reference).toThrow("holds another tuning: tune.algorithm");
  await refused({ ...tuning, tune: { ...tuning.tune, test: training.slice(1) } }).toThrow("one list only");
  await refused({ ...tuning, tune: { ...tuning.tune, metric: "seconds" } }).toThrow("target: proved");
  const file = written(
    "bad.yaml",
    "instances: [a.txt]\ntune:\n  budget: 99\n  parameters:\n    delta: {min: 2, max: 1}\n",
  );
  expect(await runCli(["tune", file])).toMatchObject({ code: 2, stderr: expect.stringContaining("bad.yaml:5") });
});

test("a module that the tuning does not use is pointed out, with the key that chooses it", async () => {
  const tuning = {
    instances: generated(10),
    maxIterations: 1,
    tune: { budget: 25, parameters: { fill: [true, false] } },
  };
  const command = startCli(["tune", campaignFile(tuning), "--module", MODULE, "--threads", 1, "--out", tempDir()]);
  expect((await command.waitFor(/warning: .*/))[0]).toContain("choose it with tune.algorithm: planted");
  await command.stop();
});

test("a tuning that another method began is refused, with the remedy", async () => {
  const [out, stored] = [tempDir(), JSON.parse(readFileSync(join(reference, "tuning.json"), "utf8"))];
  writeFileSync(join(out, "tuning.json"), JSON.stringify({ ...stored, method: 1 }));
  await expect(tune(TUNING, { out, modules: [MODULE] })).rejects.toThrow(/method.*the release that began it.*--out/s);
});

test("a tuning that an earlier version of its algorithm began is not finished with another", async () => {
  const [out, tuning] = [
    tempDir(),
    { instances: training, maxIterations: 1, tune: { budget: 25, parameters: { fill: [true, false] } } },
  ];
  await tune(tuning, { out, threads: 1 });
  const stored = JSON.parse(readFileSync(join(out, "tuning.json"), "utf8"));
  stored.training.configurations[0].version = 99;
  writeFileSync(join(out, "tuning.json"), JSON.stringify(stored));
  for (const name of stepsIn(out)) rmSync(join(out, name), { recursive: true });
  await expect(tune(tuning, { out, threads: 1 })).rejects.toThrow("needs more runs of bafsa version 99");
});

test("the grouped list pages through tunings and plain campaigns, and forgets what is deleted", async () => {
  const before = (await api.get("/api/campaigns?grouped=true")).total;
  const plain = await api.submit({ name: "plain", instances: generated(5) }, "?paused=true");
  const manifest = await api.get(`/api/campaigns/${plain}/manifest`);
  const ids = {};
  for (const name of ["a1", "ab1", "a2", "other", "a3"]) {
    const tuning = name === "other" ? undefined : { id: name.slice(0, -1), name, budget: 9, last: false };
    ids[name] = await api.submit({ ...manifest, name, tuning }, "?paused=true");
  }
  const listed = async (query) => {
    const { campaigns, total, tunings } = await api.get(`/api/campaigns?${query}`);
    return [total, campaigns.map(({ name }) => name), tunings.map(({ id, campaigns }) => `${id} ${campaigns}`)];
  };
  expect(await listed("grouped=true&limit=2")).toEqual([before + 4, ["a3", "other"], ["a 3"]]);
  expect(await listed("grouped=true&limit=2&offset=2")).toEqual([before + 4, ["ab1", "plain"], ["ab 1"]]);
  expect(await listed("tuning=a&offset=1")).toEqual([3, ["a2", "a1"], []]);
  for (const name of ["a3", "ab1"]) await api.call("DELETE", `/api/campaigns/${ids[name]}`);
  expect(await listed("grouped=true&limit=3")).toEqual([before + 3, ["other", "a2", "plain"], ["a 2"]]);
  expect(await listed("tuning=ab")).toEqual([0, [], []]);
});
