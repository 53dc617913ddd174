import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { generatedEntry, instanceText, planned } from "../campaign.fixture.ts";
import { campaignDifference, campaignFingerprint, checkManifest, replayCommand, runSeed } from "../index.ts";

const manifestOf = async (spec) => (await planned(spec)).manifest;
const namesOf = async (instances) => (await manifestOf({ instances })).instances.map(({ name }) => name);

test("globs sort naturally, under a folder whose name looks like a pattern", async () => {
  const dir = scratch({ "d (old) [1]/i10.txt": instanceText(1), "d (old) [1]/i2.txt": instanceText(2) });
  expect(await namesOf([join(dir, "d (old) [1]/*.txt")])).toEqual(["i2", "i10"]);
  await expect(namesOf([join(dir, "*.dat")])).rejects.toThrow("no file matches");
  await expect(namesOf([join(dir, "i.txt")])).rejects.toThrow("no such file");
  await expect(namesOf([dir])).rejects.toThrow("is a folder");
});

test("two files with one name stay apart, and one file is not listed twice", async () => {
  const dir = scratch({ "a/x.txt": instanceText(1), "b/x.txt": instanceText(2) });
  const { instances } = await manifestOf({ instances: [join(dir, "*/x.txt")] });
  expect(instances.map(({ name }) => name)).toEqual(instances.map(({ hash }) => `x-${hash.slice(0, 8)}`));
  await expect(namesOf([join(dir, "*/x.txt"), join(dir, "a/x.txt")])).rejects.toThrow(/instances\[1\].*listed twice/);
  await expect(namesOf([{ file: join(dir, "*/x.txt"), name: "y" }])).rejects.toThrow("cannot stand for 2 files");
});

test("each capacity is an instance, and an entry's target wins", async () => {
  const { instances } = await manifestOf({
    target: 9,
    instances: [{ ...generatedEntry(1), capacity: [10, 20], target: "none" }, generatedEntry(2)],
  });
  expect(instances).toMatchObject([
    { capacity: 10, target: null },
    { capacity: 20 },
    { target: { value: 9, standing: "given" } },
  ]);
});

test("a grid expands to named configurations that inherit the campaign's limits", async () => {
  const grid = { delta: [0.3, 0.7], fill: [false, true] };
  const { configurations } = await manifestOf({
    timeLimit: "200ms",
    configurations: [
      { name: "g", grid },
      { timeLimit: null, maxIterations: 5 },
    ],
  });
  expect(configurations.map(({ name, timeLimit, maxIterations }) => [name, timeLimit, maxIterations])).toEqual([
    ["g delta=0.3 fill=false", 0.2, null],
    ["g delta=0.3 fill=true", 0.2, null],
    ["g delta=0.7 fill=false", 0.2, null],
    ["g delta=0.7 fill=true", 0.2, null],
    ["bafsa timeLimit=none maxIterations=5", null, 5],
  ]);
  expect(configurations[3].parameters).toMatchObject({ delta: 0.7, fill: true, population: 100 });
});

test("limits and repeated names are refused", async () => {
  const values = Array.from({ length: 1000 }, (_, index) => index / 1000);
  await expect(
    manifestOf({ configurations: [{ grid: { delta: values, theta: values, epsilon: values } }] }),
  ).rejects.toThrow("limit of 100000");
  await expect(manifestOf({ runs: 3e6, instances: [generatedEntry(1), generatedEntry(2)] })).rejects.toThrow(
    "limit of 5000000",
  );
  const manifest = await manifestOf();
  expect(() => checkManifest({ ...manifest, instances: [...manifest.instances, ...manifest.instances] })).toThrow(
    "listed twice",
  );
});

test("seeds follow the documented rule, whatever else the campaign holds", async () => {
  const alone = await manifestOf({ seed: 5 });
  const crowded = await manifestOf({
    seed: 5,
    instances: [generatedEntry(2), generatedEntry(1)],
    configurations: [{ grid: { fill: [true, false] } }],
  });
  const { hash, capacity } = alone.instances[0];
  const base = Number.parseInt(createHash("sha256").update(`5:${hash}:${capacity}`).digest("hex").slice(0, 12), 16);
  expect([runSeed(alone, 0, 3), runSeed(crowded, 2, 3), runSeed(crowded, 3, 3)]).toEqual(Array(3).fill(base + 3));
  expect(runSeed(crowded, 0, 3)).not.toBe(base + 3);
});

test.each([
  [{ runs: 9 }, true],
  [{ seed: 2 }, false],
  [{ name: "other" }, false],
  [{ maxIterations: 3 }, false],
  [{ target: 1 }, false],
])("with %j it is the same campaign: %s", async (change, same) => {
  const [a, b] = [await manifestOf(), await manifestOf(change)];
  expect([campaignDifference(a, b) === null, campaignFingerprint(a) === campaignFingerprint(b)]).toEqual([same, same]);
});

test("a replay command survives the shell, and turns a time limit into iterations", async () => {
  const file = join(scratch({ "it's $HOME.txt": instanceText(1) }), "it's $HOME.txt");
  const manifest = await manifestOf({
    instances: [{ file, capacity: 60 }],
    timeLimit: 1,
    target: 8,
    configurations: [{ parameters: { fill: true } }],
  });
  const command = replayCommand(manifest, 0, { run: 2, iterations: 17 });
  expect(execFileSync("sh", ["-c", `printf '%s|' ${command}`], { encoding: "utf8" })).toBe(
    `bafsa|solve|${file}|--capacity|60|--algorithm|bafsa|--set|fill=true|--seed|${runSeed(manifest, 0, 2)}|--max-iterations|17|--target|8|`,
  );
});
