import { expect, test } from "vitest";
import { scoringNotes } from "../compare/notes.ts";
import { collectSamples } from "../compare/samples.ts";
import { manifestOf, reportOf, resultOf } from "../results.fixture.ts";
import { caveatsOf } from "./totals.ts";

const timed = (seconds, cpuSeconds) => resultOf({ seconds, cpuSeconds });

test.each([
  ["starved", [timed(1, 0.4), timed(1, 0.6)], 0.5, [/less CPU time.*50% for bafsa/]],
  ["on several cores", [timed(1, 4)], 4, [/more CPU time.*400% for bafsa/]],
  ["undisturbed", [timed(10, 9.5)], 0.95, []],
  ["too brief to matter", [timed(0.02, 0.01)], 0.5, []],
  ["each too short to measure well", Array(100).fill(timed(0.012, 0.006)), 0.5, []],
  ["mostly unmeasured", [timed(2, undefined), timed(1, 0.1)], null, []],
])("runs that were %s, in a table and in a comparison", async (_, results, share, patterns) => {
  const manifest = manifestOf({ runs: results.length });
  const warnings = patterns.map((pattern) => expect.stringMatching(pattern));
  const { rows } = await reportOf(manifest, results);
  expect([rows[0].cpuShare, caveatsOf(rows)]).toEqual([share, warnings]);
  const campaign = {
    manifest,
    results: () => results.map((result, at) => ({ cell: 0, result: { ...result, run: at + 1 } })),
  };
  expect(scoringNotes(await collectSamples([campaign], "seconds"))).toEqual(warnings);
  expect(scoringNotes(await collectSamples([campaign], "value"))).toEqual([]);
});

test("a row that an older release stored gets no warning", async () => {
  const [{ cpuShare, ...row }] = (await reportOf(manifestOf({ runs: 1 }), [timed(1, 0.1)])).rows;
  expect(caveatsOf([row])).toEqual([]);
});
