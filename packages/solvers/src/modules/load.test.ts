import { join } from "node:path";
import { buildInstance } from "@bafsa/qkp";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { requestFor } from "../../../../test/support/searches.ts";
import { loadAlgorithms } from "./load.ts";

const load = async (text) => (await loadAlgorithms([join(scratch({ "own.mjs": text }), "own.mjs")])).get("own");

test("an instance of a class keeps its methods and its private fields", async () => {
  const own = await load(`export default new (class {
    name = "own";
    version = 1;
    #value = 7;
    defaultIterations({ n }) { return n + this.#value; }
    targetSlack() { return this.#value; }
    search() { return { value: this.#value }; }
  })();`);
  const instance = buildInstance({ weights: [1], profits: [7] });
  expect(own.search(requestFor({ instance, capacity: 1 }), {})).toEqual({ value: 7 });
  expect([own.defaultIterations(instance), own.targetSlack({}), own.keepsRules]).toEqual([8, 7, false]);
});

test("an object whose parameters are plain defaults is refused, with the remedy", async () => {
  await expect(load('export default { name: "own", version: 1, parameters: { k: 1 }, search() {} };')).rejects.toThrow(
    /own\.mjs: an object's parameters must be a zod schema/,
  );
});
