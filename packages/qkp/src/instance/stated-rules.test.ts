import { expect, test } from "vitest";
import { buildInstance } from "./builder.ts";
import { withStatedRules } from "./stated-rules.ts";

test("a rule is refused if its name fits two items", () => {
  const instance = buildInstance({ weights: [1, 1, 1], profits: [1, 2, 3] });
  const names = ["Gym", "Gym ", "Pool"];
  expect(() => withStatedRules(instance, { exclude: ["Gym"] }, names)).toThrow("items 0 and 1 cannot be told apart");
  expect(withStatedRules(instance, { exclude: ["Pool"] }, names).rules?.exclude).toEqual([2]);
});
