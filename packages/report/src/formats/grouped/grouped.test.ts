import { expect, test } from "vitest";
import { manifestOf, resultOf } from "../../results.fixture.ts";
import { buildReport } from "../../statistics/report.ts";
import { formatGrouped } from "./grouped.ts";

/** One instance, with two runs of each configuration. Null is a failed run. */
function reportWith(runsByName) {
  const manifest = manifestOf({ runs: 2 });
  manifest.configurations = Object.keys(runsByName).map((name) => ({ ...manifest.configurations[0], name }));
  const runs = Object.values(runsByName).flatMap((list, cell) =>
    list.map((run, at) => ({ cell, run: at + 1, found: run })),
  );
  return buildReport({
    manifest,
    failures: runs.filter(({ found }) => !found).map(({ cell, run }) => ({ cell, run, reason: "hung" })),
    async *results() {
      for (const { cell, run, found } of runs) if (found) yield { cell, result: resultOf({ run, ...found }) };
    },
  });
}

const HIT = { value: 100, seconds: 2 };
const GIVES_UP = { value: 90, seconds: 0.001 };

test("the best figures are marked, and the time of one that gives up is not among them", async () => {
  const report = await reportWith({ "bafsa delta=0.1": [HIT, HIT], "bafsa delta=0.2": [HIT, GIVES_UP] });
  expect(formatGrouped(report).split("\n").slice(2, 6)).toEqual([
    "                                delta=0.1                       delta=0.2",
    "instance  n  f_opt  standing    f_max    f_avg  Nsr       AT    f_max  f_avg  Nsr      AT",
    "--------  -  -----  --------    -----  -------  ---  -------    -----  -----  ---  ------",
    "tiny      4    100  proven       *100  *100.00   *2  *2.0000     *100  95.00    1  1.0005",
  ]);
  expect(formatGrouped(report, "markdown")).toContain("| **2** | **2.0000** | **100** | 95.00 | 1 | 1.0005 |");
  expect(formatGrouped(report, "latex")).toContain(
    "\\textbf{2} & \\textbf{2.0000} & \\textbf{100} & 95.00 & 1 & 1.0005",
  );
});

test("failing is no way to the best mean, and where nobody hits nobody wins", async () => {
  const report = await reportWith({ fails: [{ value: 99 }, null], steady: [GIVES_UP, GIVES_UP] });
  const text = formatGrouped(report, "table", { columns: ["f_avg", "Nsr", "AT"] });
  expect(text).toMatch(/runs +failed +f_avg +Nsr +AT +f_avg/);
  expect(text).toMatch(/proven +1 +1 +99.00 +0 +0.5000 +\*90.00 +0 +0.0010\n/);
  expect(text).toContain("1 run failed");
});

test("many configurations go on below, and the best is the best of them all", async () => {
  const runs = Array.from({ length: 30 }, (_, at) => [`bafsa population=${at}`, [{ value: at }, { value: at }]]);
  const report = await reportWith(Object.fromEntries(runs));
  const text = formatGrouped(report, "table", { columns: ["f_avg"], width: 80 });
  const panels = text.split("\n\n").slice(1, -1).join("\n");
  expect(Math.max(...panels.split("\n").map((line) => line.length))).toBeLessThanOrEqual(80);
  expect(panels.match(/population=\d+/g)).toHaveLength(30);
  expect(panels.match(/\*\S+/g)).toEqual(["*29.00"]);
});

test("names stay text, and an unknown figure is refused", async () => {
  const report = await reportWith({ "<b>|*x*": [HIT], "a_b & 50%": [HIT] });
  expect(formatGrouped(report, "markdown")).toContain("| &lt;b&gt;\\|\\*x\\*<br>f_max |");
  expect(formatGrouped(report, "latex")).toContain("{a\\_b \\& 50\\%}");
  expect(() => formatGrouped(report, "table", { columns: ["f_opt"] })).toThrow('"f_opt" is not one of f_max');
});

test("a caption speaks of times only if the table has some", async () => {
  const report = await reportWith({ a: [HIT, HIT] });
  expect(formatGrouped(report, "latex")).toContain("Times are in seconds");
  expect(formatGrouped(report, "latex", { columns: ["f_avg", "Nsr"] })).not.toContain("seconds");
});
