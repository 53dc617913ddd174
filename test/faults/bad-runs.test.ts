import { expect, test } from "vitest";
import { scriptedQueue, waitWhile } from "./scripted-queue.ts";

const failed = (run, reason) => ({ run, attempts: 3, reason: expect.stringMatching(reason) });
// Each hog stops at 1 GB, so that a broken guard fails the test and spares the machine.
const hog = (allocate) =>
  `const all = []; while (all.length < 25 && !cancelled()) all.push(${allocate}); ${waitWhile("all.length")}`;
const HEAP = hog("new Array(5e6).fill(0.5)");
const TYPED_ARRAYS = hog("new Uint8Array(4e7).fill(1)");
const WEBASSEMBLY = hog("new Uint8Array(new WebAssembly.Memory({ initial: 640 }).buffer).fill(1)");

test("runs that throw, hang or exhaust memory fail after three attempts, and their batches go on", async () => {
  const script = { 20: 'throw new Error("boom")', 21: "for (;;);", 22: HEAP, 23: TYPED_ARRAYS, 24: WEBASSEMBLY };
  const { api, id, worker, starts, failures } = await scriptedQueue(script, { runs: 100 });
  // Long enough that a hog on a busy machine fills its memory before it is taken for hung.
  await worker("--hang-seconds", 6, "--max-memory", 256);
  for (let count = 1; count <= 5; count++) await api.until(id, (status) => status.failed >= count);
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 95, failed: 5 });
  expect(await failures()).toMatchObject([
    failed(20, /^boom \(scripted.mjs, line 8\)$/),
    failed(21, /hung/),
    ...[22, 23, 24].map((run) => failed(run, /out of memory/)),
  ]);
  expect([20, 21, 22, 23, 24].map(starts)).toEqual([3, 3, 3, 3, 3]);
});

test("a run beside one that exhausts memory is not blamed", async () => {
  const started = (run) => `readFileSync(new URL("started.log", import.meta.url), "utf8").includes("${run}")`;
  // Run 1 is under way when the hog starts, and then needs all three of its attempts: one wrongly charged fails it.
  const script = {
    1: `if (attempt < 4) { if (attempt > 1) throw new Error("unlucky"); ${waitWhile("true")} }`,
    2: `${waitWhile(`!${started(1)}`)} ${TYPED_ARRAYS}`,
  };
  const { api, id, worker, starts, failures } = await scriptedQueue(script, { runs: 2 });
  await worker("--threads", 2, "--max-memory", 256);
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 1, failed: 1 });
  expect(await failures()).toMatchObject([failed(2, /out of memory \(256 MB/)]);
  expect([1, 2].map(starts)).toEqual([4, 4]);
});
