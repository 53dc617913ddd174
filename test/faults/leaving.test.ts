import { expect, test } from "vitest";
import { scriptedQueue, waitWhile } from "./scripted-queue.ts";

test("losing its worker more often than a run has attempts does not fail it", async () => {
  const { api, id, worker, untilStarts } = await scriptedQueue({ 1: waitWhile("attempt <= 4") }, { runs: 1 });
  for (let lost = 1; lost <= 4; lost++) {
    const doomed = await worker("--lock-seconds", 1);
    await untilStarts(1, lost);
    await doomed.stop("SIGKILL");
  }
  await worker("--lock-seconds", 1);
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 1, failed: 0 });
});

test("a worker that leaves hands its batch to one that joins, without waiting for its lock", async () => {
  const { api, id, worker, untilStarts } = await scriptedQueue({ 30: "while (attempt === 1);" }, { runs: 100 });
  const first = await worker("--lock-seconds", 600);
  await untilStarts(30, 1);
  expect((await first.stop()).code).toBe(0);
  expect(await api.get("/api/workers")).toEqual({ workers: [] });
  expect(await api.get("/api/queue")).toMatchObject({ active: 0 });
  await worker();
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 100, failed: 0 });
});

test.each([
  ["down", "SIGKILL"],
  ["frozen", "SIGSTOP"],
])("a worker leaves with Redis %s", async (_, signal) => {
  const { redis, worker, untilStarts } = await scriptedQueue({ 1: waitWhile("true") }, { runs: 1 });
  const busy = await worker();
  await untilStarts(1, 1);
  process.kill(redis.pid, signal);
  // The worker says so only if it got there by itself, before the process's last-resort deadline.
  const { code, stdout, stderr } = await busy.stop();
  expect(code).toBe(0);
  expect(stdout + stderr).toContain("worker stopped");
  if (signal === "SIGSTOP") process.kill(redis.pid, "SIGCONT");
});
