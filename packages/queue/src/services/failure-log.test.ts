import { expect, onTestFinished, test, vi } from "vitest";
import { failureLog } from "./failure-log.ts";

test("a refusal is logged once while it lasts, and any other failure each time", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const log = { warn: vi.fn(), error: vi.fn() };
  const failed = failureLog(log, "work");
  const full = new Error("OOM command not allowed when used memory > 'maxmemory'.");
  for (let second = 0; second < 60; second++) {
    failed(full);
    vi.advanceTimersByTime(1000);
  }
  expect(log.warn).toHaveBeenCalledTimes(1);
  vi.advanceTimersByTime(60_000);
  failed(full);
  expect(log.warn).toHaveBeenCalledTimes(2);
  for (const bug of [new TypeError("a"), new TypeError("a")]) failed(bug);
  expect(log.error).toHaveBeenCalledTimes(2);
});
