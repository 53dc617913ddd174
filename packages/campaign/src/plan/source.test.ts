import { parseWith } from "@bafsa/qkp/input/parse";
import { expect, test } from "vitest";
import { campaignSchema } from "../spec/spec.ts";
import { generatedName, generatedSource, sourceEntry } from "./source.ts";

test.each([
  [{ family: "soutif", density: 25 }, "generated_9_25_3", "generate:items=9,density=25,seed=3"],
  [{ family: "team" }, "team_9_5_3", "generate:family=team,items=9,share=5,seed=3"],
  [
    { highest: 7, share: 2.5, family: "signed" },
    "signed_9_100_2.5_7_3",
    "generate:family=signed,items=9,density=100,share=2.5,highest=7,seed=3",
  ],
])("%o has a name, and a source that finds it again", (own, name, source) => {
  const settings = { seed: 3, items: 9, ...own };
  expect([generatedName(settings), generatedSource(settings)]).toEqual([name, source]);
  expect(generatedSource(sourceEntry({ source }).generate)).toBe(source);
});

test("a setting that the family does not take is refused by its place", () => {
  const instances = [{ generate: { family: "team", items: 9, density: 5, seed: 1 } }];
  expect(() => parseWith(campaignSchema, { instances })).toThrow(
    "instances[0].generate.density: the family team has no setting density",
  );
});
