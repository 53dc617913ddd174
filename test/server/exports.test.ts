import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { Client } from "../../packages/library/src/client/client.ts";
import { FORMAT_NAMES } from "../../packages/report/src/formats/format-names.ts";
import { runCli, tempDir } from "../support/cli.ts";
import { eventually, serverForFile } from "../support/services.ts";

const NAMES = ["<img src=x>", "=1+1", "a_b & 50%", "../x"];

const { api } = await serverForFile();

const campaign = {
  name: '../x "<é>',
  runs: 3,
  instances: NAMES.map((name, seed) => ({ name, generate: { items: 12, density: 50, seed: seed + 1 } })),
  configurations: ["../x", "..\\x"].map((name, i) => ({ name, algorithm: "bafsa", maxIterations: 2 + i })),
};
const id = await api.submit(campaign);
const at = `/api/campaigns/${id}`;
await api.until(id, { state: "finished" });
await eventually(async () => expect((await api.get(`${at}/overview`)).totals).toMatchObject({ runs: 24, missing: 0 }));
const dir = join(tempDir(), "results");
expect(await runCli(["export", id, "--server", api.url, "--out", dir])).toMatchObject({ code: 0 });

test("the summary is filtered and sorted before it is paged", async () => {
  const { rows } = await api.get(`${at}/summary`);
  const best = rows.toSorted((a, b) => b.f_max - a.f_max);
  expect(await api.get(`${at}/summary?sort=f_max&order=desc&offset=1&limit=3`)).toEqual({
    rows: best.slice(1, 4),
    total: 8,
  });
  expect(await api.get(`${at}/summary?filter=IMG&offset=1`)).toEqual({ rows: [rows[1]], total: 2 });
  expect(await api.get(`${at}/summary?instance=3`)).toEqual({ rows: rows.slice(6), total: 2 });
});

test("an instance has its best run, and a cell its runs", async () => {
  const records = (await api.records(id)).filter(({ instance }) => instance === "=1+1");
  const { best } = await api.get(`${at}/instances/1`);
  expect(best).toMatchObject({ value: Math.max(...records.map(({ value }) => value)) });
  expect(best.replay).toContain(`--seed ${best.seed}`);
  expect(await api.get(`${at}/cells/2/runs/2`)).toMatchObject(records[1]);
  expect(await api.get(`${at}/cells/2/runs?offset=1`)).toMatchObject({ runs: [{ run: 2 }, { run: 3 }], total: 3 });
  expect((await api.get(`${at}/cells/2/runs?offset=9`)).runs).toEqual([]);
  for (const path of ["instances/4", "cells/8/runs", "cells/0/runs/4"]) {
    expect((await api.call("GET", `${at}/${path}`)).status).toBe(404);
  }
});

test.each(FORMAT_NAMES.filter((format) => format !== "ioh"))("server and folder give the same %s", async (format) => {
  const { text, headers } = await api.call("GET", `${at}/export?format=${format}`);
  expect(headers.get("Content-Disposition")).toMatch(new RegExp(`^attachment; filename="?x-${id}(-[a-z]+)?\\.\\w+"?$`));
  expect(text).toBe((await runCli(["report", dir, "--format", format])).stdout);
});

test("the zip holds the files of the IOHprofiler folder, with names that cannot leave it or collide", async () => {
  const files = unzipSync(Buffer.concat(await (await new Client(api.url).export(id, "ioh")).toArray()));
  for (let time = 0; time < 2; time++) {
    expect((await runCli(["report", dir, "--format", "ioh"])).stdout).toBe(`${join(dir, "ioh")}\n`);
  }
  expect(readdirSync(join(dir, "ioh")).sort()).toEqual(["1_x", "2_x", "README.txt", "campaign.yaml"]);
  expect(Object.keys(files)).toHaveLength(18);
  for (const [path, bytes] of Object.entries(files)) {
    expect(path).toMatch(/^(\w[\w.-]*\/)*\w[\w.-]*$/);
    expect(strFromU8(bytes)).toBe(readFileSync(join(dir, "ioh", path), "utf8"));
  }
});

test("an export of an unfinished campaign says so", async () => {
  const paused = await api.submit(campaign, "?paused=true");
  for (const format of ["table", "markdown", "latex", "latex-table", "table-grouped", "latex-grouped"]) {
    expect(await api.get(`/api/campaigns/${paused}/export?format=${format}`)).toContain("Unfinished: 24 of 24");
  }
});

test("a grouped table has the columns that are asked for", async () => {
  const paused = await api.submit(campaign, "?paused=true");
  const exported = (query) => api.call("GET", `/api/campaigns/${paused}/export?${query}`);
  const { text } = await exported("format=table-grouped&columns=f_median,ERT");
  expect([/f_median +ERT/.test(text), text.includes("f_max")]).toEqual([true, false]);
  for (const query of ["format=table-grouped&columns=f_mean", "format=csv&columns=ERT"])
    expect(await exported(query)).toMatchObject({ status: 400, text: expect.stringContaining("columns") });
});

test("--out puts the campaign beside a CSV file, and writes over no results", async () => {
  const out = tempDir();
  await runCli(["report", dir, "--format", "csv", "--out", join(out, "t.csv")]);
  expect(readdirSync(out).sort()).toEqual(["t.csv", "t.csv.campaign.yaml"]);
  writeFileSync(join(out, "campaign.yaml"), "mine");
  expect(await runCli(["report", dir, "--format", "ioh", "--out", out])).toMatchObject({ code: 2 });
  expect(readFileSync(join(out, "campaign.yaml"), "utf8")).toBe("mine");
  expect(await runCli(["report", dir, "--out", join(dir, "runs.jsonl")])).toMatchObject({ code: 2 });
});
