import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { comparableRecords, readRecords, runCli, startCli, tempDir } from "../support/cli.ts";
import { generatedText } from "../support/generated-text.ts";

const cwd = tempDir();
const at = (...names) => join(cwd, ...names);
const text = (...names) => readFileSync(at(...names), "utf8");

async function bafsa(line, code = 0) {
  const outcome = await runCli(line.split(" "), { cwd });
  expect(outcome.code, outcome.stderr).toBe(code);
  return outcome;
}

let first = { stdout: "", stderr: "" };
beforeAll(async () => {
  writeFileSync(at("small.txt"), generatedText({ items: 60, density: 50, seed: 1 }));
  const campaign = `
seed: 3
runs: 4
maxIterations: 30
instances:
  - small.txt
  - { generate: { items: 70, density: 25, seed: 2 }, target: 5000 }
configurations:
  - grid: { fill: [false, true] }
`;
  writeFileSync(at("trial.yaml"), campaign);
  first = await bafsa("run trial.yaml --threads 1 --out one");
});

test("the table goes to stdout, and the folder has its four files", () => {
  expect(first.stdout).toMatch(/^trial: 2 instances x 2 configurations x 4 runs, seed 3\n\ninstance +configuration/);
  expect(first.stderr).toContain("Running 16 runs on 1 thread");
  expect(readdirSync(at("one")).sort()).toEqual(["campaign.json", "report.html", "runs.jsonl", "summary.csv"]);
});

test("one thread and two give the same records", async () => {
  await bafsa("run trial.yaml --threads 2 --out two");
  expect(comparableRecords(at("two"))).toEqual(comparableRecords(at("one")));
  expect(readRecords(at("two"))).toHaveLength(16);
});

test("report prints what run wrote, and its figures are those of the records", async () => {
  const [table, csv, html, json] = await Promise.all(
    ["table", "csv", "html", "json"].map(async (format) => (await bafsa(`report one --format ${format}`)).stdout),
  );
  expect([table, csv, html]).toEqual([first.stdout, text("one", "summary.csv"), text("one", "report.html")]);
  const { finished, rows } = JSON.parse(json);
  expect([finished, rows.length]).toEqual([true, 4]);
  for (const { instance, configuration, f_max, f_avg } of rows) {
    const values = readRecords(at("one"))
      .filter((record) => record.instance === instance && record.configuration === configuration)
      .map(({ value }) => value);
    expect([f_max, f_avg]).toEqual([Math.max(...values), values.reduce((a, b) => a + b) / 4]);
  }
});

describe("solve --seed replays", () => {
  const found = ({ value, items, iterations, evaluations }) => ({ value, items, iterations, evaluations });
  const replay = async ({ seed, iterations }, flags) =>
    JSON.parse((await bafsa(`solve small.txt --json --seed ${seed} --max-iterations ${iterations} ${flags}`)).stdout);

  test("a record", async () => {
    const record = readRecords(at("one")).findLast((r) => r.instance === "small" && r.configuration.endsWith("true"));
    expect(found(await replay(record, "--set fill=true"))).toEqual(found(record));
  });

  test("a run that its time limit ended", async () => {
    await bafsa("run small.txt --runs 1 --time-limit 20ms --out timed");
    const [record] = readRecords(at("timed"));
    expect(record.stoppedBy).toBe("time");
    expect(found(await replay(record, "--target none"))).toEqual(found(record));
  });
});

test("flags override the campaign file", async () => {
  await bafsa(
    "run trial.yaml --runs 1 --seed 8 --set fill=true --max-iterations 2 --target none --capacity 90 --out o",
  );
  expect(JSON.parse(text("o", "campaign.json"))).toMatchObject({
    runs: 1,
    seed: 8,
    instances: Array(2).fill({ capacity: 90, target: null }),
    configurations: [{ name: "bafsa fill=true", parameters: { fill: true }, maxIterations: 2 }],
  });
});

test("another campaign is refused, and the folder is left as it was", async () => {
  const contents = () => readdirSync(at("one")).map((name) => text("one", name));
  const before = contents();
  expect((await bafsa("run trial.yaml --seed 4 --out one", 2)).stderr).toMatch(/another campaign: the seed is 3/);
  expect(contents()).toEqual(before);
});

test("the default folder follows the campaign", async () => {
  const line = "run small.txt --max-iterations 3 --runs";
  await bafsa(`${line} 2`);
  expect((await bafsa(`${line} 2`)).stderr).toContain("already holds");
  expect((await bafsa(`${line} 3`)).stderr).toContain("Running 1 run ");
  expect(readdirSync(at("results"))).toEqual([expect.stringMatching(/^small-[0-9a-f]{8}$/)]);
  await bafsa(`${line} 1`);
  await bafsa(`${line} 3 --seed 2`);
  expect(readdirSync(at("results"))).toHaveLength(3);
});

describe("the same command resumes", () => {
  const line = (out) => `run small.txt --runs 60 --max-iterations 600 --threads 1 --out ${out}`;
  beforeAll(() => bafsa(line("whole")));

  async function stopMidway(out, signal) {
    const command = startCli(line(out).split(" "), { cwd });
    await vi.waitFor(() => expect(readRecords(at(out))).not.toEqual([]), { timeout: 30_000, interval: 2 });
    const outcome = await command.stop(signal);
    expect(readRecords(at(out)).length).toBeLessThan(60);
    return outcome;
  }

  async function resume(out) {
    const kept = readRecords(at(out));
    expect((await bafsa(line(out))).stdout).not.toContain("Unfinished");
    expect(readRecords(at(out)).slice(0, kept.length)).toEqual(kept);
    expect(comparableRecords(at(out))).toEqual(comparableRecords(at("whole")));
  }

  test("after a kill", async () => {
    await stopMidway("killed", "SIGKILL");
    await resume("killed");
  });

  test("after Ctrl-C, which leaves a partial table", async () => {
    const { code, stdout, stderr } = await stopMidway("stopped", "SIGINT");
    expect(code).toBe(130);
    expect(stdout).toContain(`Unfinished: ${60 - readRecords(at("stopped")).length} of 60 runs missing`);
    expect(stderr).toContain("same command again to resume");
    expect(text("stopped", "report.html")).toContain("Unfinished");
    await resume("stopped");
  });
});

test("failed runs exit 1, are counted apart, and are tried again by the same command", async () => {
  const fault = `if (!require("node:worker_threads").isMainThread)
    WebAssembly.Instance = function () { throw new Error("no kernel today"); };`;
  writeFileSync(at("fault.cjs"), fault);
  const line = "run small.txt --runs 1 --max-iterations 2 --out faulty";
  const { code, stdout, stderr } = await runCli(line.split(" "), { cwd, env: { NODE_OPTIONS: "-r ./fault.cjs" } });
  expect(stderr).toMatch(/Run 1 of bafsa on small failed: .*no kernel today/);
  expect(stdout).toMatch(/^small +0 +1 +- /m);
  expect(code).toBe(1);
  expect((await bafsa(line)).stdout).not.toContain("failed");
});

test("the quickstart example runs", async () => {
  const example = fileURLToPath(new URL("../../examples/quickstart.yaml", import.meta.url));
  const { code, stdout } = await runCli(["run", example, "--runs", 1], { cwd: tempDir() });
  expect(stdout).toMatch(/^quickstart: .*f_max/s);
  expect(code).toBe(0);
});
