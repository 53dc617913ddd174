import { expect, onTestFinished, test, vi } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { busyFor, scripted } from "../../packages/campaign/src/pool/faulty.fixture.ts";
import { ThreadPool } from "../../packages/campaign/src/pool/thread-pool.ts";
import { waitWhile } from "./scripted-queue.ts";

function harness({ manifest, instances, modules, starts }, poolOptions = {}) {
  const pool = new ThreadPool({ threads: 1, modules, loadInstance: (hash) => instances.load(hash), ...poolOptions });
  onTestFinished(() => pool.close());
  const seen = { runs: [], failures: [], chunks: 0 };
  const onResults = (results) => {
    seen.chunks++;
    seen.runs.push(...results.map(({ run }) => run));
  };
  const onFailure = (failure) => seen.failures.push(failure);
  const run = (runs, options) => pool.run({ manifest, cell: 0, runs }, { onResults, onFailure, ...options });
  return { pool, seen, run, starts };
}

const until = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });

test.each([
  ["throws", 'throw new Error("boom")', /^boom \(scripted.mjs, line 8\)$/],
  ["exits", "process.exit(7)", /exited with code 7/],
  ["hangs", "for (;;);", /hung/, { hangSeconds: 0.4 }],
  ["ignores its time limit", "for (;;) cancelled();", /far past its time limit/, { hangSeconds: 0.4 }],
  [
    "exhausts memory",
    "const all = []; for (;;) all.push(new Array(1e4).fill({}));",
    /out of memory/,
    { heapMegabytes: 32 },
  ],
  ["misreports its value", "result.value = 5", /the value 5 is claimed for a solution worth 0/],
  ["overfills", "result.items = [...instance.weights.keys()]", /capacity/],
  ["returns nonsense", "result.evaluations = NaN", /evaluations/],
])("a run that %s fails after three attempts, and its task goes on", async (_, code, reason, options) => {
  const { seen, run, starts } = harness(await scripted({ 2: code }, { timeLimit: 0.15 }), options);
  await run([1, 2, 3]);
  expect(seen.runs.sort()).toEqual([1, 3]);
  expect(seen.failures).toMatchObject([{ cell: 0, run: 2, attempts: 3, reason: expect.stringMatching(reason) }]);
  expect(starts(2)).toBe(3);
});

test("a run that recovers on its last attempt is reported once", async () => {
  const { seen, run } = harness(await scripted({ 2: "if (attempt < 3) process.exit(1)" }));
  await run([1, 2, 3]);
  expect(seen).toMatchObject({ failures: [] });
  expect(seen.runs.sort()).toEqual([1, 2, 3]);
});

test("a run that kills its process is found among the others, and only it fails", async () => {
  const { seen, run } = harness(await scripted({ 2: 'process.kill(process.pid, "SIGKILL")' }));
  await run([1, 2, 3, 4], { sliceSeconds: 30 });
  expect(seen).toMatchObject({
    runs: [1, 3, 4],
    failures: [{ run: 2, attempts: 3, reason: expect.stringMatching(/SIGKILL/) }],
  });
});

test("a spent slice does not interrupt a run's attempts", async () => {
  const { seen, run } = harness(await scripted({ 1: "throw 1" }));
  await run([1, 2], { sliceSeconds: 0 });
  expect(seen).toMatchObject({ runs: [], failures: [{ run: 1, attempts: 3 }] });
});

test("a long run that shows life is left alone, and ends a slice", async () => {
  const { seen, run } = harness(await scripted({ 1: busyFor(1000) }), { hangSeconds: 0.5 });
  await run([1, 2], { sliceSeconds: 0.9 });
  expect(seen).toMatchObject({ runs: [1], failures: [] });
});

test.each([
  ["listens", "while (!cancelled());"],
  ["does not listen", "for (;;);"],
])("a cancel drops a run that %s, and the pool works on", async (_, code) => {
  const { seen, run, starts } = harness(await scripted({ 1: code }));
  const stop = new AbortController();
  const call = run([1, 2], { signal: stop.signal });
  await until(() => starts(1));
  stop.abort();
  await call;
  await run([3]);
  expect(seen).toMatchObject({ runs: [3], failures: [] });
});

test("a yield lets the active run finish and starts no other", async () => {
  const { seen, run, starts } = harness(
    await scripted({ 1: `const end = Date.now() + 2000; ${waitWhile("Date.now() < end")}` }),
  );
  const stop = new AbortController();
  const call = run([1, 2], { yieldSignal: stop.signal });
  await until(() => starts(1));
  stop.abort();
  await call;
  expect(seen.runs).toEqual([1]);
});

test("results do not wait behind a long run, later calls do, and closing ends both", async () => {
  const { pool, seen, run, starts } = harness(await scripted({ 2: "while (!cancelled());" }));
  const stop = new AbortController();
  const calls = [run([1, 2]), run([3])];
  const abandoned = run([4], { signal: stop.signal });
  await until(() => seen.runs.length > 0);
  stop.abort();
  await abandoned;
  await pool.close();
  await Promise.all(calls);
  expect([seen.runs, starts(3), starts(4)]).toEqual([[1], 0, 0]);
});

test("short runs come in few chunks, and threads share one load of the instance", async () => {
  const campaign = await planned({ runs: 1000, maxIterations: 1 });
  const loadInstance = vi.fn(async (hash) => new Uint8Array(await campaign.instances.load(hash)));
  const { seen, run } = harness(campaign, { threads: 2, loadInstance });
  const all = Array.from({ length: 1000 }, (_, index) => index + 1);
  await Promise.all([run(all.slice(0, 400)), run(all.slice(400, 800)), run(all.slice(800))]);
  expect(seen.runs.sort((a, b) => a - b)).toEqual(all);
  expect(seen.chunks).toBeLessThan(100);
  expect(loadInstance).toHaveBeenCalledTimes(1);
});

test("trouble that is no run's fault rejects, blames no run and frees the thread", async () => {
  const campaign = await planned({ maxIterations: 1 });
  const loadInstance = vi.fn((hash) => campaign.instances.load(hash)).mockRejectedValueOnce(new Error("store is down"));
  const { seen, run } = harness(campaign, { loadInstance });
  await expect(run([1])).rejects.toThrow("store is down");
  const onResults = () => {
    throw new Error("disk is full");
  };
  await expect(run([1], { onResults })).rejects.toThrow("disk is full");
  await run([2]);
  campaign.manifest.configurations[0].version = 999;
  await expect(run([3])).rejects.toThrow("needs version 999 of bafsa");
  expect(seen).toMatchObject({ runs: [2], failures: [] });
  await expect(harness(campaign, { modules: ["missing.mjs"] }).run([1])).rejects.toThrow(
    "missing.mjs: cannot be loaded",
  );
});
