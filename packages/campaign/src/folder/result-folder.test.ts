import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { generatedEntry, planned, recordsIn } from "../campaign.fixture.ts";
import { readResultFolder } from "./read.ts";
import { ResultFolder } from "./result-folder.ts";

const host = { name: "bänch", cpu: "any" };
const result = (run, value = 7) => ({
  run,
  value,
  items: [1],
  weight: 2,
  iterations: 1,
  evaluations: 1,
  seconds: 0,
  secondsToBest: 0,
  upperBound: null,
  optimal: false,
  success: null,
  stoppedBy: "iterations",
  trace: [[1, 0, value]],
  host,
});

async function filled(runs = 4) {
  const [dir, { manifest }] = [scratch(), await planned({ runs })];
  const folder = await ResultFolder.open(dir, manifest);
  const results = Array.from({ length: runs }, (_, index) => result(index + 1));
  folder.append(0, results);
  await folder.close();
  return { dir, manifest, results, path: join(dir, "runs.jsonl") };
}

test("a file cut at any byte resumes to the same file", async () => {
  const { dir, manifest, results, path } = await filled(300);
  const whole = readFileSync(path);
  const cuts = fc.asyncProperty(fc.nat(whole.length), async (length) => {
    writeFileSync(path, whole.subarray(0, length));
    const readable = (await recordsIn(dir)).length;
    const folder = await ResultFolder.open(dir, manifest);
    expect(folder.done).toBe(readable);
    folder.append(0, results);
    await folder.close();
    expect(readFileSync(path).equals(whole)).toBe(true);
  });
  await fc.assert(cuts, { numRuns: 20, examples: [[whole.length - 1], [whole.length - 2], [0]] });
});

test("a recorded result never changes, and a repeated line counts once", async () => {
  const { dir, manifest, path } = await filled();
  const folder = await ResultFolder.open(dir, manifest);
  folder.append(0, [result(1, 99)]);
  expect(() => folder.append(0, [result(5)])).toThrow("no run 5");
  await folder.close();
  appendFileSync(path, readFileSync(path));
  expect((await recordsIn(dir)).map(({ value }) => value)).toEqual([7, 7, 7, 7]);
});

test.each([
  [(line) => line.slice(0, 30), /runs\.jsonl:2: not valid JSON/],
  [(line) => line.replace('"value":7', '"value":"7"'), /runs\.jsonl:2: value: expected number, got "7"/],
  [(line) => line.replace(/"seed":\d+/, '"seed":5'), /runs\.jsonl:2: seed 5 is not/],
])("a corrupt middle line is refused by number, and nothing is changed", async (damage, message) => {
  const { dir, manifest, path } = await filled();
  const lines = readFileSync(path, "utf8").split("\n");
  const damaged = lines.with(1, damage(lines[1])).join("\n");
  writeFileSync(path, damaged);
  await expect(ResultFolder.open(dir, manifest)).rejects.toThrow(message);
  await expect(recordsIn(dir)).rejects.toThrow(message);
  expect(readFileSync(path, "utf8")).toBe(damaged);
  expect(readdirSync(dir).sort()).toEqual(["campaign.json", "runs.jsonl"]);
});

test.each([
  [{ seed: 2 }, "the seed is 1 there and 2 here"],
  [{ instances: [generatedEntry(2)] }, 'instance 1 is "generated_20_50_1" there'],
  [
    { configurations: [{ parameters: { fill: true } }] },
    "parameter fill of configuration 1 is false there and true here",
  ],
  [{ target: 5 }, "is null there and 5 here"],
  [{ runs: 2 }, "with 4 runs, not 2"],
])("another campaign (%j) is refused with what differs", async (change, message) => {
  const { dir } = await filled();
  await expect(ResultFolder.open(dir, (await planned(change)).manifest)).rejects.toThrow(message);
});

test("a folder of other files, or of a newer format, is refused", async () => {
  const { manifest } = await planned();
  await expect(ResultFolder.open(scratch({ "thesis.tex": "" }), manifest)).rejects.toThrow('holds "thesis.tex"');
  await expect(readResultFolder(scratch({ "campaign.json": '{"format":2}' }))).rejects.toThrow("needs a newer bafsa");
});

test("a live owner's lock holds, and a dead one's is taken over", async () => {
  const { dir, manifest } = await filled();
  const folder = await ResultFolder.open(dir, manifest);
  await expect(ResultFolder.open(dir, manifest)).rejects.toThrow(`in use by process ${process.pid}`);
  await folder.close();
  const owner = { pid: spawnSync(process.execPath, ["-v"]).pid, host: hostname(), started: "" };
  writeFileSync(join(dir, ".lock"), JSON.stringify({ ...owner, host: "elsewhere" }));
  await expect(ResultFolder.open(dir, manifest)).rejects.toThrow('on "elsewhere"');
  writeFileSync(join(dir, ".lock"), JSON.stringify(owner));
  await (await ResultFolder.open(dir, manifest)).close();
});

test("a result clears its run's failure", async () => {
  const dir = scratch();
  const folder = await ResultFolder.open(dir, (await planned()).manifest);
  for (const run of [1, 2]) folder.addFailure({ cell: 0, run, reason: "boom", attempts: 3, host });
  folder.append(0, [result(1)]);
  await folder.close();
  expect((await readResultFolder(dir)).failures).toMatchObject([{ run: 2 }]);
});
