import fc from "fast-check";
import { expect, test } from "vitest";
import { buildInstance } from "../instance/builder.ts";
import { parseItems, parseSolution } from "./solution-text.ts";

const instanceOf = (n) => buildInstance({ weights: Array(n).fill(1), profits: Array(n).fill(1) });

test("a solution in any notation and with any separator gives its items", () => {
  const separators = fc.constantFrom(" ", ", ", "\t", ";", "\n");
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 1, maxLength: 30 }), separators, (chosen, separator) => {
      const items = [...chosen.keys()].filter((item) => chosen[item]);
      const written = [
        ["from-0", `[${items.join(separator)}]`],
        ["from-1", items.map((item) => item + 1).join(separator)],
        ["vector", chosen.map(Number).join(separator)],
        ["vector", chosen.map(Number).join("")],
        ["variables", chosen.map((on, item) => `x${item} ${Number(on)}`).join("\n")],
      ];
      for (const [notation, text] of written)
        expect(parseItems(text, instanceOf(chosen.length), notation)).toEqual(items);
    }),
  );
});

test.for([
  ["from-1", "0 1", /"0" is no item number from 1 to 3/],
  ["from-0", "1.5", /"1.5" is no item number/],
  ["vector", "0 1", /2 entries, and there are 3 items/],
  ["vector", "0 0.5 1", /"0.5", not 0 or 1/],
])("as %s, %s is refused", ([notation, text, message]) => {
  expect(() => parseItems(text, instanceOf(3), notation)).toThrow(message);
});

test("x0, x1 and so on are the items' numbers, unless the file has such names for other items", () => {
  const itemsOf = (text, names) => parseSolution(text, { instance: instanceOf(3), capacities: [], names }).items;
  expect(itemsOf("x0 0\nx1 1\nx2 1", ["a", "b", "c"])).toEqual([1, 2]);
  expect(itemsOf("x1 1\nx2 1\nx3 0", ["x1", "x2", "x3"])).toEqual([0, 1]);
  expect(() => itemsOf("x0 0\nx1 1\nx2 1", ["x1", "x2", "x3"])).toThrow('no item is named "x0"');
});
