import { runRange } from "@bafsa/queue";
import { expect, test } from "vitest";
import { mergedReads } from "./merged-reads.ts";

test("each named run is read once, with others of its cell, in reads of bounded size", () => {
  const notices = [
    { cell: 0, recorded: [1, 2] },
    { cell: 1, recorded: [7] },
    { cell: 2, failed: [1] },
    { cell: 0, recorded: runRange(3, 600) },
  ];
  expect(mergedReads(notices.map((notice) => ({ campaign: "c", ...notice })))).toEqual([
    { cell: 0, runs: runRange(1, 500) },
    { cell: 1, runs: [7] },
    { cell: 0, runs: runRange(501, 102) },
  ]);
});
