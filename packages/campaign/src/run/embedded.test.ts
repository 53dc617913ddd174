import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generateInstance } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { withoutTimes } from "../../../../test/support/searches.ts";
import { generatedEntry, planned, recordsIn } from "../campaign.fixture.ts";
import { ResultFolder, readResultFolder, runEmbedded, runSeed, solveOnce, ThreadPool } from "../index.ts";
import { busyFor, scripted } from "../pool/faulty.fixture.ts";

async function run(dir, { manifest, instances, modules }, { threads = 2, ...options } = {}) {
  const folder = await ResultFolder.open(dir, manifest);
  const pool = new ThreadPool({ modules, threads, loadInstance: (hash) => instances.load(hash) });
  return runEmbedded(folder, pool, options).finally(() => pool.close().then(() => folder.close()));
}

const spec = {
  instances: [generatedEntry(1), generatedEntry(2)],
  configurations: [{ grid: { fill: [false, true] } }],
  maxIterations: 3,
  runs: 100,
};

test("one thread, two threads and a direct call give the same records", async () => {
  const [one, two, campaign] = [scratch(), scratch(), await planned(spec)];
  expect(await run(one, campaign, { threads: 1 })).toEqual({ done: 400, failed: 0, total: 400 });
  await run(two, campaign);
  const records = await recordsIn(one);
  expect(await recordsIn(two)).toEqual(records);
  const { manifest } = campaign;
  const request = {
    ...generateInstance(generatedEntry(2).generate),
    configuration: manifest.configurations[1],
    target: "none",
  };
  expect(records.at(-1)).toMatchObject(
    withoutTimes(solveOnce({ ...request, seed: runSeed(manifest, 3, 100) }).outcome),
  );
});

test("an interrupted campaign, resumed with more runs, equals one run in one go", async () => {
  const [whole, parts, campaign] = [scratch(), scratch(), await planned(spec)];
  await run(whole, campaign);
  const stop = new AbortController();
  const first = await run(parts, await planned({ ...spec, runs: 60 }), {
    signal: stop.signal,
    onProgress: ({ done }) => done > 20 && stop.abort(),
  });
  expect(first.done).toBeLessThan(first.total);
  await run(parts, campaign);
  expect(await recordsIn(parts)).toEqual(await recordsIn(whole));
  expect(readFileSync(join(parts, "runs.jsonl"), "utf8").trimEnd().split("\n")).toHaveLength(400);
});

test("a failed run is listed, and tried again on resume", async () => {
  const [dir, campaign] = [scratch(), await scripted({ 3: 'if (attempt <= 3) throw new Error("boom")' })];
  expect(await run(dir, campaign)).toEqual({ done: 3, failed: 1, total: 4 });
  expect((await readResultFolder(dir)).failures).toMatchObject([{ run: 3, reason: "boom (scripted.mjs, line 8)" }]);
  expect(await run(dir, campaign)).toEqual({ done: 4, failed: 0, total: 4 });
  expect((await readResultFolder(dir)).failures).toEqual([]);
});

test("runs that a slow task hands back are all done", async () => {
  const campaign = await scripted({ 40: busyFor(300), 41: busyFor(300) }, { runs: 200 });
  expect(await run(scratch(), campaign)).toEqual({ done: 200, failed: 0, total: 200 });
});

test("an instance that cannot be loaded stops the campaign with its reason", async () => {
  const instances = { load: () => Promise.reject(new Error("gone")) };
  await expect(run(scratch(), { ...(await planned()), instances })).rejects.toThrow("gone");
});

test("an error in one campaign is also the error of another that shares its pool", async () => {
  const [sound, broken] = [await planned({ ...spec, runs: 10_000 }), await planned({ instances: [generatedEntry(3)] })];
  const pool = new ThreadPool({ threads: 1, loadInstance: (hash) => sound.instances.load(hash) });
  const folders = await Promise.all([sound, broken].map(({ manifest }) => ResultFolder.open(scratch(), manifest)));
  const ends = await Promise.allSettled(folders.map((folder) => runEmbedded(folder, pool)));
  await Promise.all(folders.map((folder) => folder.close()));
  expect(ends.map(({ reason }) => reason?.message)).toEqual(Array(2).fill(expect.stringContaining("No instance")));
});
