import { campaignSchema, LocalInstances, planCampaign } from "@bafsa/campaign";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { manifestOf } from "../results.fixture.ts";
import { campaignText, repeatNote } from "./campaign-text.ts";

test("the campaign file in a report plans the same campaign", async () => {
  const plan = async (input) => ({
    ...(await planCampaign(campaignSchema.parse(input), new LocalInstances())),
    createdAt: "",
  });
  const manifest = await plan({
    name: "true",
    seed: 9,
    runs: 4,
    timeLimit: "250ms",
    instances: [
      { generate: { items: 10, density: 12.5, seed: 3 }, capacity: [20, 30], target: 77 },
      { generate: { items: 12, density: 50, seed: 4 }, name: "a: #b" },
    ],
    configurations: [{ grid: { fill: [true, false] } }, { name: "brief", maxIterations: 5, timeLimit: null }],
  });
  expect(await plan(parse(campaignText(manifest)))).toEqual(manifest);
});

test("it gives the upper bound the extra time that the campaign gave it", () => {
  const manifest = manifestOf();
  expect(parse(campaignText(manifest))).not.toHaveProperty("boundTimeLimit");
  Object.assign(manifest.instances[0], { boundSeconds: 2.5 });
  expect(campaignSchema.parse(parse(campaignText(manifest))).boundTimeLimit).toBe(2.5);
});

test("the advice on repeating a campaign names --module only if an algorithm needs it", () => {
  const manifest = manifestOf();
  for (const configuration of manifest.configurations) configuration.algorithm = "hybrid";
  expect(repeatNote(manifest)).not.toContain("--module");
  manifest.configurations[0].algorithm = "mine";
  expect(repeatNote(manifest)).toContain("--module");
});
