import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { comparableRecords, runCli, tempDir, written } from "../support/cli.ts";
import { generatedText } from "../support/generated-text.ts";

const instance = written("small.txt", generatedText({ items: 12, density: 50, seed: 1 }));
const campaign = {
  runs: 2,
  maxIterations: 2,
  instances: [instance],
  configurations: [{ grid: { fill: [true, false] } }],
};
const dir = tempDir();
await runCli(["run", written("trial.json", JSON.stringify(campaign)), "--threads", 1, "--out", dir]);

test.each([
  [["report", dir], "table.pdf", "pdflatex table.tex"],
  [["report", dir, "--format", "latex"], "table.PDF", "pdflatex table.tex"],
  [["report", dir, "--format", "runs-csv"], "runs.xlsx", "table.csv"],
  [["report", dir, "--format", "ioh"], "ioh.zip", "pack it"],
  [["compare", dir, "--format", "latex"], "table.pdf", "comparison.tex"],
  [["convert", instance, "--to", "lp"], "small.png", "instance.txt"],
])("%j writes no text to %s", async (words, name, remedy) => {
  const out = tempDir();
  const { code, stderr } = await runCli([...words, "--out", join(out, name)]);
  expect([code, stderr, readdirSync(out)]).toEqual([2, expect.stringContaining(remedy), []]);
});

test("a name that ends in .gz is compressed, and the campaign file beside it runs where it lies", async () => {
  const [out, again] = [join(tempDir(), "runs.csv.gz"), tempDir()];
  await runCli(["report", dir, "--format", "runs-csv", "--out", out]);
  expect(
    gunzipSync(readFileSync(out))
      .toString()
      .match(/^small,.*,done,/gm),
  ).toHaveLength(4);
  expect(readFileSync(`${out}.campaign.yaml`, "utf8")).not.toContain(dirname(instance));
  await runCli(["run", `${out}.campaign.yaml`, "--threads", 1, "--out", again]);
  expect(comparableRecords(again)).toEqual(comparableRecords(dir));
});

test("the campaign file in a report runs beside a copy of its instance", async () => {
  expect(readFileSync(join(dir, "report.html"), "utf8")).not.toContain(dirname(instance));
  const { stdout } = await runCli(["report", dir, "--format", "markdown"]);
  const [file, again] = [written("campaign.yaml", stdout.split(/```\w*/)[1]), tempDir()];
  copyFileSync(instance, join(dirname(file), "small.txt"));
  await runCli(["run", file, "--threads", 1, "--out", again]);
  expect(comparableRecords(again)).toEqual(comparableRecords(dir));
});

test("a report that fails leaves an earlier file as it was", async () => {
  const [damaged, out] = [tempDir(), written("runs.csv", "mine")];
  copyFileSync(join(dir, "campaign.json"), join(damaged, "campaign.json"));
  writeFileSync(join(damaged, "runs.jsonl"), "{\n");
  expect(await runCli(["report", damaged, "--format", "runs-csv", "--out", out])).toMatchObject({ code: 2 });
  expect(readFileSync(out, "utf8")).toBe("mine");
});

test("a comparison names folders by their last names, and --out chooses its format", async () => {
  const [copy, out] = [join(tempDir(), "after"), join(tempDir(), "comparison.tex")];
  cpSync(dir, copy, { recursive: true });
  await runCli(["compare", dir, copy, "--baseline", `${copy}: bafsa fill=true`, "--out", out]);
  expect(readFileSync(out, "utf8")).toContain("the baseline, after: bafsa fill=true");
  expect(readFileSync(out, "utf8")).not.toContain(dirname(dir));
});
