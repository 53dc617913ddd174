import { tmpdir } from "node:os";
import {
  type CampaignData,
  type CellResult,
  cellAt,
  cellCount,
  type Manifest,
  type RunResult,
  runSeed,
} from "@bafsa/campaign";
import { csvLines } from "../csv.ts";
import { printable } from "../display.ts";
import { published } from "../published/published.ts";
import { type CellReader, fromSpool } from "./spool.ts";

const ROWS_PER_PART = 500;

const SETTINGS = "instance items capacity target configuration algorithm version timeLimit maxIterations".split(" ");
const RUN = ["run", "seed", "status", "reason"];
const RESULT: Record<string, (result: RunResult) => unknown> = {
  value: (result) => (result.noSolution ? null : result.value),
  weight: (result) => result.weight,
  success: (result) => result.success,
  optimal: (result) => result.optimal,
  upperBound: (result) => result.upperBound,
  claimedBound: (result) => result.claim?.bound,
  claimedOptimal: (result) => result.claim?.optimal,
  iterations: (result) => result.iterations,
  evaluations: (result) => result.evaluations,
  evaluationsToBest: (result) => result.trace.at(-1)?.[0],
  seconds: (result) => result.seconds,
  secondsToBest: (result) => result.secondsToBest,
  stoppedBy: (result) => result.stoppedBy,
  cpu: (result) => printable(result.host.cpu),
  cpuSeconds: (result) => result.cpuSeconds,
  noSolution: (result) => result.noSolution,
  boundMethod: (result) => result.boundMethod,
};
const FIXED = [...SETTINGS, ...RUN, ...Object.keys(RESULT)];

/** A parameter keeps its name, unless a fixed column has it. */
function parameterHeadings(parameters: string[]): string[] {
  const taken = new Set([...FIXED, ...parameters]);
  return parameters.map((name) => {
    if (!FIXED.includes(name)) return name;
    let heading = name;
    while (taken.has(heading)) heading = `parameter_${heading}`;
    return heading;
  });
}

function settingsOf(manifest: Manifest, cell: number, parameters: string[]): unknown[] {
  const { instance, configuration } = cellAt(manifest, cell);
  const { name, algorithm, version, timeLimit, maxIterations } = configuration;
  const values = new Map(Object.entries(configuration.parameters));
  return [
    ...[instance.name, instance.items, instance.capacity, instance.target?.value],
    ...[name, algorithm, version, timeLimit, maxIterations],
    ...parameters.map((parameter) => values.get(parameter)),
  ];
}

/** Each of a cell's planned runs in order, some at a time, with its result if it has one. */
async function* plannedRuns(read: CellReader, cell: number, runs: number): AsyncGenerator<[number, RunResult?][]> {
  const part: [number, RunResult?][] = [];
  let next = 1;
  function* skipTo(run: number): Generator<[number, RunResult?][]> {
    while (next < run) {
      part.push([next++]);
      if (part.length >= ROWS_PER_PART) yield part.splice(0);
    }
  }
  for await (const results of read(cell)) {
    for (const result of results) {
      if (next < result.run) yield* skipTo(result.run);
      part.push([next++, result]);
    }
    yield part.splice(0);
  }
  yield* skipTo(runs + 1);
  yield part;
}

/** A row for each planned run, so that one which failed or is not done shows as such. */
export async function* runsCsv(data: Omit<CampaignData, "results">, read: CellReader): AsyncGenerator<string> {
  const { manifest, failures } = published(data);
  const reasons = new Map(failures.map(({ cell, run, reason }) => [`${cell}:${run}`, printable(reason)]));
  const parameters = [...new Set(manifest.configurations.flatMap((one) => Object.keys(one.parameters)))];
  const fields = Object.values(RESULT);
  yield csvLines([[...SETTINGS, ...parameterHeadings(parameters), ...RUN, ...Object.keys(RESULT)]]);
  for (let cell = 0; cell < cellCount(manifest); cell++) {
    const settings = csvLines([settingsOf(manifest, cell, parameters)]).slice(0, -1);
    for await (const runs of plannedRuns(read, cell, manifest.runs)) {
      const rows = runs.map(([run, result]) => {
        const reason = result ? undefined : reasons.get(`${cell}:${run}`);
        const status = result ? "done" : reason === undefined ? "missing" : "failed";
        return [run, runSeed(manifest, cell, run), status, reason, ...fields.map((field) => result && field(result))];
      });
      // No field of these rows holds a line break, so each line is a row.
      if (rows.length > 0) yield csvLines(rows).replace(/[^\n]*\n/g, (line) => `${settings},${line}`);
    }
  }
}

/** CSV with a row for each run and a column for each parameter, a part at a time. */
export function formatRunsCsv(data: CampaignData): AsyncGenerator<string> {
  async function* results(): AsyncGenerator<CellResult> {
    for await (const { cell, result } of data.results()) {
      yield { cell, result: { ...result, items: [], trace: result.trace.slice(-1) } };
    }
  }
  return fromSpool({ manifest: data.manifest, results }, tmpdir(), (read) => runsCsv(data, read));
}
