import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as bafsa from "bafsa";
import { describe, expect, test } from "vitest";
import { runCli, tempDir } from "./support/cli.ts";
import { generatedText } from "./support/generated-text.ts";

const cwd = tempDir();
// Too large to get a spectral bound unasked, and to get cuts, so the climb ends long before its time. Its negative pairs leave the minimum cut far too high.
const settings = { family: "signed", items: 1210, density: 3, seed: 1 };
const { instance, capacity } = bafsa.generateInstance(settings);
const plain = bafsa.findBound(instance, capacity);
const DENSE = /^(spectral|semidefinite)$/;
const cli = (line) => runCli(line.split(" "), { cwd });
const read = (path) => readFileSync(join(cwd, path), "utf8");

test("the library's bound names its method, and refuses an option that it does not know", () => {
  expect(plain).toEqual({ value: bafsa.upperBound(instance, capacity), method: "minimum-cut" });
  expect(() => bafsa.findBound(instance, capacity, { seconds: 1 })).toThrow(/seconds/);
});

test("with real profits, a solution may pass a proved optimum by the proof's tolerance, and not its bound", () => {
  const weights = Array.from({ length: 24 }, (_, item) => 1 + ((item * 7919) % 97));
  const profits = weights.map((weight, item) => weight * (1 + (1e-9 * ((item * 31) % 17)) / 17));
  const near = bafsa.buildInstance({ weights, profits });
  const proved = bafsa.solve(near, 500, { algorithm: "exact" }).value;
  const { upperBound } = bafsa.solve(near, 500, { algorithm: "greedy", target: "proved" });
  const best = bafsa.solve(near, 500, { algorithm: "hybrid", maxIterations: 300 }).value;
  expect(upperBound).toBeGreaterThan(proved);
  expect(upperBound).toBeGreaterThanOrEqual(best);
});

describe.concurrent("the command line", () => {
  test("solve gives the bound more time, apart from the search's", async () => {
    writeFileSync(join(cwd, "signed.txt"), generatedText(settings));
    const found = JSON.parse((await cli("solve signed.txt --algorithm greedy --bound-time-limit 10m --json")).stdout);
    expect(found).toMatchObject({ boundMethod: expect.stringMatching(DENSE), iterations: 1 });
    expect(found.upperBound).toBeLessThan(plain.value);
  });

  test("a campaign bounds each instance once, gives that to every run, and keeps it", async () => {
    const campaign = { instances: [{ generate: settings }], runs: 2, configurations: [{ algorithm: "greedy" }] };
    writeFileSync(join(cwd, "timed.yaml"), JSON.stringify({ ...campaign, boundTimeLimit: "10m" }));
    expect((await cli("run timed.yaml --out timed")).stderr.match(/Lowering the upper bound/g)).toHaveLength(1);
    const [stored] = JSON.parse(read("timed/campaign.json")).instances;
    expect(stored).toMatchObject({ boundMethod: expect.stringMatching(DENSE), boundSeconds: 600 });
    expect(stored.upperBound).toBeLessThan(plain.value);

    const again = await cli("run timed.yaml --out timed --runs 3 --bound-time-limit 1ms");
    expect(again.stderr).toContain("keeps the earlier upper bound");
    const records = read("timed/runs.jsonl").trim().split("\n").map(JSON.parse);
    const { upperBound, boundMethod } = stored;
    expect(records).toMatchObject(Array(3).fill({ upperBound, boundMethod }));
  });

  test("exact stops at a gap, and says so", async () => {
    writeFileSync(join(cwd, "small.txt"), generatedText({ family: "signed", items: 60, density: 100, seed: 1 }));
    const { stdout } = await cli("solve small.txt --algorithm exact --set gap=25");
    expect(stdout).toMatch(/stopped by +a proof of the gap/);
    expect(Number(/within ([\d.]+)%/.exec(stdout)[1])).toBeLessThanOrEqual(25);
  });
});
