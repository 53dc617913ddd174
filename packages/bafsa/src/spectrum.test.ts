import { buildInstance, evaluate } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { countCeilings } from "./count-ceilings.ts";
import { range, uniformSource } from "./kernel.fixture.ts";

// Noise hides a cluster from row sums and from the usual eigenvalue: only a proven eigenvalue covers it.
test.each([0, 10, 20, 30, 45])("the count ceiling covers a hidden cluster with a bonus of %d", (bonus) => {
  const uniform = uniformSource(123_456);
  const all = range(0, 120);
  const profit = (i, j) => Math.floor(uniform() * 400) + (i % 2 === j % 2 ? bonus : -bonus);
  const pairs = all.flatMap((i) => range(i + 1, 120).map((j) => [i, j, profit(i, j)]));
  const instance = buildInstance({ weights: all.map(() => 1), profits: all.map(() => 0), pairs });
  const cluster = all.filter((item) => item % 2 === 0);
  const ceiling = countCeilings(instance)[60];
  expect(ceiling).toBeGreaterThanOrEqual(evaluate(instance, cluster).value);
  expect(Number.isFinite(ceiling)).toBe(bonus < 45);
});
