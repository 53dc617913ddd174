import { expect, test } from "vitest";
import { gapAxis } from "./axes.ts";

test.each([
  [
    [0.5, 3, 40],
    ["0.1", "1", "10", "100"],
  ],
  [
    [0, 3, 40],
    ["0", "1", "10", "100"],
  ],
  [[0], ["0", "0.1", "1"]],
  [[10], ["1", "10"]],
])("the axis for the gaps %j reaches zero only if one does", (gaps, texts) => {
  const { at, ticks } = gapAxis(gaps);
  expect(ticks.map(({ text }) => text)).toEqual(texts);
  expect([at(ticks[0].value), at(ticks.at(-1).value)]).toEqual([0, 1]);
});
