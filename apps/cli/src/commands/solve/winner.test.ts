import { expect, test } from "vitest";
import { pickWinner } from "./winner.ts";

const ended = (value, more = {}) => ({
  outcome: { value, upperBound: null, optimal: false, success: null, stoppedBy: "cancelled", ...more },
  suspendedSeconds: 0,
});

test("the lowest of equal threads wins, and keeps another's proof", () => {
  const proof = ended(9, { optimal: true, upperBound: 9, stoppedBy: "proof" });
  expect(pickWinner([ended(8), ended(9), proof], [1, 2, 3])).toMatchObject({ seed: 2, outcome: proof.outcome });
});

test("a failure is named by its seed, and is passed over only after an order to end", () => {
  const failed = (excused) => ({ error: "no solution", excused });
  expect(() => pickWinner([ended(8), failed(false)], [1, 2])).toThrow("seed 2 failed: no solution");
  expect(() => pickWinner([failed(true), failed(true)], [1, 2])).toThrow("seed 1 failed");
  expect(pickWinner([failed(true), ended(8)], [1, 2]).seed).toBe(2);
});
