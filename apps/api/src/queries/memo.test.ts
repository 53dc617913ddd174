import { expect, test } from "vitest";
import { Memo } from "./memo.ts";

test("an answer from a table that was behind is made again once the table has caught up, and then kept", async () => {
  const memo = new Memo();
  const ask = (rows, settled) => memo.get([], [{ id: "a", state: "paused", revision: 7 }], async () => rows, settled);
  expect([await ask("old", false), await ask("all", true), await ask("unasked", true)]).toEqual(["old", "all", "all"]);
});
