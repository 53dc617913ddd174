import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import * as bafsa from "bafsa";
import { expect, test } from "vitest";
import { tempDir } from "./support/cli.ts";
import { generated, TINY } from "./support/services.ts";

/** A project that has the package installed. */
function project(files) {
  const cwd = tempDir();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/bafsa"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return (...args) => promisify(execFile)(process.execPath, args, { cwd });
}

test("solve finds the optimum of an instance built from arrays, and refuses a misspelt option", () => {
  const instance = bafsa.buildInstance({
    weights: [2, 3, 2],
    profits: [1, 2, 3],
    pairs: [
      [0, 1, 10],
      [1, 2, 20],
    ],
  });
  const solution = bafsa.solve(instance, 5, { algorithm: "exact" });
  expect(solution).toMatchObject({ value: 25, items: [1, 2], upperBound: 25, optimal: true });
  expect(() => bafsa.solve(instance, 5, { sede: 1 })).toThrow(bafsa.InputError);
  expect(() => bafsa.solve(instance, Number.NaN)).toThrow(/capacity/);
});

test("a wrong argument is an InputError that names it", async () => {
  const read = bafsa.parseInstance(TINY, "tiny.txt");
  expect(bafsa.upperBound(read.instance, 5)).toBeGreaterThanOrEqual(25);
  for (const [call, name] of [
    [() => bafsa.upperBound(read.instance, read.capacity), /capacity/],
    [() => bafsa.solve(read, 5), /instance/],
    [() => bafsa.knownValue(read, 5), /instance/],
    [() => bafsa.runCampaign({ instances: generated(5) }), /out/],
    [() => bafsa.runCampaign({ instances: generated(5) }, { out: tempDir(), thread: 1 }), /thread/],
    [() => bafsa.compareCampaigns([], { metric: "time" }), /metric/],
    [() => bafsa.compareCampaigns([], { alpha: 5 }), /alpha/],
  ]) {
    const outcome = Promise.resolve().then(call);
    await expect(outcome).rejects.toThrow(bafsa.InputError);
    await expect(outcome).rejects.toThrow(name);
  }
});

test("a campaign's targets are proved first, and its table shows the proofs", async () => {
  const out = tempDir();
  const campaign = {
    runs: 2,
    target: "proved",
    instances: generated(25, 2),
    configurations: [{ algorithm: "hybrid" }],
  };
  const report = await bafsa.runCampaign(campaign, { out });
  for (const [index, row] of report.rows.entries()) {
    const { instance, capacity } = bafsa.generateInstance(campaign.instances[index].generate);
    const { value, evaluations } = bafsa.solve(instance, capacity, { algorithm: "exact" });
    expect(row).toMatchObject({
      f_opt: value,
      standing: "proven",
      Nsr: 2,
      proofNodes: evaluations,
      boundGapPercent: 0,
    });
  }
  expect(bafsa.formatTable(report)).toMatch(/standing +nodes +proof s/);
  expect((await bafsa.readReport(out)).rows).toEqual(report.rows);
});

test("a target that is not proved in time stops the campaign before any run", async () => {
  const instances = [{ generate: { items: 400, density: 10, seed: 1 }, capacity: 4000 }];
  const campaign = { target: "proved", proofTimeLimit: "1ms", instances };
  await expect(bafsa.runCampaign(campaign, { out: tempDir() })).rejects.toThrow(/not proved in 0.001 s: it lies from/);
});

test("without a target, the table says how near to optimal the best value is", async () => {
  const campaign = { runs: 1, instances: generated(60), configurations: [{ algorithm: "greedy" }] };
  const report = await bafsa.runCampaign(campaign, { out: tempDir() });
  const [{ f_max, upperBound, boundGapPercent }] = report.rows;
  expect(boundGapPercent).toBeCloseTo(100 * (1 - f_max / upperBound));
  expect(bafsa.formatTable(report)).toMatch(/upper bound +within %/);
});

test("the manual's example runs, and a strict compiler accepts it and rejects a wrong use", async () => {
  const [, example] = readFileSync("docs/reference/library.md", "utf8").match(/```js\n(.*?)```/s);
  const node = project({
    "use.mjs": example,
    "use.mts": example,
    "wrong.mts": `${example}\nsolve(instance, capacity, { seed: "7" }).valeu;`,
  });
  expect((await node("use.mjs")).stdout).toMatch(/items are worth \d+[\s\S]*generated_50_25_1/);
  const tsc = [
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--module",
    "nodenext",
  ];
  await node(...tsc, "use.mts");
  await expect(node(...tsc, "wrong.mts")).rejects.toMatchObject({
    stdout: expect.stringMatching(/'number'[\s\S]*valeu/),
  });
});
