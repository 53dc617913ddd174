import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { readRecords, runCli, runCliOk } from "../support/cli.ts";
import { outdated, releases, repeatable, roughly } from "../support/releases.ts";

const manifestIn = (dir) => JSON.parse(readFileSync(join(dir, "campaign.json"), "utf8"));

const bafsa = async (cwd, ...args) => (await runCliOk(args, { cwd })).stdout;

const reportOf = async (cwd, dir) => JSON.parse(await bafsa(cwd, "report", dir, "--format", "json"));

describe.each(releases)("files of release $version", ({ version, expected, copy }) => {
  const [finished, ...unfinished] = expected.folders;

  test("each instance has the same content", async () => {
    const cwd = copy();
    const instances = expected.instances.map(({ entry }) => entry);
    writeFileSync(join(cwd, "all.json"), JSON.stringify({ runs: 1, maxIterations: 1, instances }));
    await bafsa(cwd, "run", "all.json", "--threads", 1, "--out", "all");
    expect(manifestIn(join(cwd, "all")).instances).toMatchObject(expected.instances.map(({ planned }) => planned));
  });

  test("a finished campaign's own command prints its table, and runs nothing", async () => {
    const cwd = copy();
    const dir = join(cwd, finished.dir);
    const summary = () => parse(readFileSync(join(dir, "summary.csv")), { columns: true, cast: true });
    const before = { summary: summary(), folders: readdirSync(join(cwd, "results")) };
    const table = await bafsa(cwd, "run", "finished.yaml");
    expect(table).toBe(await bafsa(copy(), "report", finished.dir));
    for (const { configuration } of finished.report.rows) expect(table).toContain(configuration);
    expect(await reportOf(cwd, dir)).toMatchObject(roughly(finished.report));
    expect({ summary: summary(), folders: readdirSync(join(cwd, "results")) }).toMatchObject(roughly(before));
    expect(readRecords(dir)).toEqual(finished.records);
    expect(readFileSync(join(dir, "report.html"), "utf8")).toContain("<svg");
  });

  test.for(unfinished)(
    "the $name campaign opens, and resumes unless a version that it needs is gone",
    async (folder) => {
      const { name, kept, records, report } = folder;
      const cwd = copy();
      const dir = join(cwd, folder.dir);
      expect(await reportOf(cwd, dir)).toMatchObject(roughly(report));
      await bafsa(cwd, "run", `${name}.yaml`, "--runs", 1, "--threads", 1, "--out", "anew");
      const gone = outdated(report.campaign, records.slice(kept), manifestIn(join(cwd, "anew")).configurations);
      expect(gone.map(({ algorithm }) => algorithm)).not.toContain("bafsa");

      const { code, stderr } = await runCli(["run", `${name}.yaml`, "--threads", 1], { cwd });
      expect(code, stderr).toBe(gone.length > 0 ? 2 : 0);
      if (gone.length > 0) expect(stderr).toContain(`bafsa ${version}`);
      expect(readRecords(dir).slice(0, kept)).toEqual(records.slice(0, kept));
      expect(repeatable(readRecords(dir))).toMatchObject(
        repeatable(gone.length > 0 ? records.slice(0, kept) : records),
      );
      expect(manifestIn(dir)).toMatchObject(report.campaign);
    },
  );
});
