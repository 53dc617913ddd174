import { appendFileSync, copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { comparableRecords, readRecords, runCli, tempDir, written } from "./support/cli.ts";
import { generatedText } from "./support/generated-text.ts";
import { startRedis } from "./support/redis.ts";
import { campaignFile, generated, servicesOn } from "./support/services.ts";

const EXAMPLE = "examples/annealing.mjs";
const campaign = campaignFile({
  runs: 3,
  maxIterations: 300,
  instances: generated(20),
  configurations: [{ algorithm: "annealing", grid: { temperature: [10, 1000] } }, { algorithm: "greedy" }],
});

const instance = written("small.txt", generatedText({ items: 20, density: 50, seed: 1 }));

test("a module gives the same records on threads and through the queue, and solve replays them", async () => {
  const redis = await startRedis();
  const services = servicesOn(redis.url);
  const [embedded, queued] = [tempDir(), tempDir()];
  try {
    services.aggregator();
    const [api] = await Promise.all([services.api(), services.worker("--module", EXAMPLE)]);
    expect(await runCli(["run", campaign, "--module", EXAMPLE, "--out", embedded])).toMatchObject({ code: 0 });
    expect(await runCli(["run", campaign, "--module", EXAMPLE, "--out", queued, "--server", api.url])).toMatchObject({
      code: 0,
    });
  } finally {
    await services.stop();
    await redis.stop();
  }
  expect(comparableRecords(queued)).toEqual(comparableRecords(embedded));
  const { seed, value, items, evaluations, upperBound } = readRecords(queued).find((record) =>
    /=10$/.test(record.configuration),
  );
  expect(value).toBeGreaterThan(0);
  const flags = ["--module", EXAMPLE, "--algorithm", "annealing", "--set", "temperature=10", "--max-iterations", 300];
  const { stdout } = await runCli(["solve", instance, ...flags, "--seed", seed, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ value, items, evaluations, upperBound, iterations: 300 });
});

test("a timed run of a module is replayed by its iteration count", async () => {
  const solve = async (...flags) =>
    JSON.parse(
      (await runCli(["solve", instance, "--module", EXAMPLE, "--algorithm", "annealing", "--json", ...flags])).stdout,
    );
  const { value, items, iterations, evaluations, stoppedBy } = await solve("--time-limit", "20ms");
  expect(stoppedBy).toBe("time");
  expect(await solve("--max-iterations", iterations)).toMatchObject({ value, items, evaluations });
});

test("an edited module does not add to the earlier one's results", async () => {
  const [module, out] = [join(tempDir(), "annealing.mjs"), tempDir()];
  copyFileSync(EXAMPLE, module);
  expect(await runCli(["run", campaign, "--module", module, "--out", out])).toMatchObject({ code: 0 });
  appendFileSync(module, "// edited\n");
  const { code, stderr } = await runCli(["run", campaign, "--module", module, "--out", out, "--runs", 5]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/another campaign: version/)]);
});

test("a module that changes the instance fails, and the runs after it are as without it", async () => {
  const module = written("sorter.mjs", "export default ({ instance }) => { instance.weights.sort(); };");
  const [mixed, clean] = [tempDir(), tempDir()];
  const run = (out, algorithms, ...flags) => {
    const configurations = algorithms.map((algorithm) => ({ algorithm }));
    const file = campaignFile({ runs: 1, instances: [instance], configurations });
    return runCli(["run", file, "--threads", 1, "--out", out, ...flags]);
  };
  const { code, stderr } = await run(mixed, ["sorter", "exact"], "--module", module);
  expect([code, stderr]).toEqual([1, expect.stringContaining("changed instance.weights")]);
  await run(clean, ["exact"]);
  expect(comparableRecords(mixed)).toEqual(comparableRecords(clean));
});

test.each([["solve"], ["run", "--runs", 1, "--out", tempDir()]])(
  "%s warns of a module that goes unused",
  async (...command) => {
    const { stderr } = await runCli([...command, instance, "--module", EXAMPLE]);
    expect(stderr).toContain("annealing is loaded and not used");
  },
);

test.each([
  ["export default 3;", [], 2, /must be a function/],
  ["export default (", [], 2, /mine\.mjs: cannot be loaded/],
  ["export const version = 0.5; export default () => {};", [], 2, /its version is wrong/],
  ["export const parameters = { step: 1 }; export default () => {};", ["--set", "step=true"], 2, /step/],
  ["export default async () => {};", [], 1, /must not be async/],
  ["export default ({ instance }) => { instance.pairs.values.fill(1); };", [], 1, /changed instance.pairs.values/],
  ["export default ({ evaluate }) => {\n  evaluate([0, 1, 0]);\n};", [], 1, /item numbers.*\(mine.mjs, line 2\)/],
])("the module %j is refused", async (text, flags, code, message) => {
  const ended = await runCli([
    "solve",
    instance,
    "--module",
    written("mine.mjs", text),
    "--algorithm",
    "mine",
    ...flags,
  ]);
  expect(ended).toMatchObject({ code, stderr: expect.stringMatching(message) });
});
