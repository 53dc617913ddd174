import { expect, test } from "vitest";
import { shareThreads } from "./shares.ts";

const shares = (threads, ...demands) =>
  shareThreads(
    threads,
    demands.map(([priority, threads]) => ({ priority, threads })),
  );

test("equals share equally, down to a fraction of a thread", () => {
  expect(shares(8, [0, 100], [0, 100])).toEqual([4, 4]);
  expect(shares(1, [0, 100], [0, 100])).toEqual([0.5, 0.5]);
});

test("what one campaign cannot use goes to the others", () => {
  expect(shares(9, [0, 100], [0, 1], [0, 100])).toEqual([4, 1, 4]);
});

test("a lower priority gets only what the higher leave", () => {
  expect(shares(8, [0, 100], [5, 100])).toEqual([0, 8]);
  expect(shares(8, [-1, 100], [5, 3], [0, 0])).toEqual([5, 3, 0]);
});
