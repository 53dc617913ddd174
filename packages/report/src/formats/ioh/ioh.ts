import { campaignFingerprint, cellAt, cellCount, type Manifest, type RunResult, runCount } from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { annotatedCampaignText } from "../campaign-text.ts";
import { fileStem, printable, showCount, showWhole } from "../display.ts";
import { published } from "../published/published.ts";
import type { CellReader } from "../runs/spool.ts";

/** The version of IOHexperimenter whose files these follow. */
const IOH_VERSION = "0.3.18";
const MAX_FUNCTION_ID = 65_535;
export const IOH_CAMPAIGN_FILE = "campaign.yaml";
export const IOH_NOTE_FILE = "README.txt";

/** Its chunks must be read to their end before the next file is asked for. */
export interface ExportFile {
  path: string;
  chunks: Iterable<string> | AsyncIterable<string>;
}

/** The first line of the export's campaign file, by which a later export knows the folder. */
export function iohMark(manifest: Manifest): string {
  return `# IOHprofiler export of campaign ${campaignFingerprint(manifest)}\n`;
}

/**
 * Readers start a new run at each row for evaluation 1, so there is exactly one: at worst the empty knapsack's.
 * IOHanalyzer fails on a file that has no other evaluation, so a run of one evaluation repeats its value at the second.
 */
function improvements({ trace, evaluations, value }: RunResult): Map<number, number> {
  const rows = new Map([[1, Math.min(0, trace[0]?.[2] ?? value)]]);
  for (const [evaluation, , reached] of trace) rows.set(Math.max(1, evaluation), reached);
  return rows.set(Math.max(2, evaluations, trace.at(-1)?.[0] ?? 0), value);
}

function datBlock(result: RunResult): string {
  return `evaluations raw_y\n${Array.from(improvements(result), (row) => `${row.join(" ")}\n`).join("")}`;
}

function runEntry(result: RunResult, items: number): string {
  const rows = [...improvements(result)];
  const [evals] = rows[rows.length - 1];
  const x = new Array(items).fill(0);
  for (const item of result.items) x[item] = 1;
  const best = { evals: rows.find(([, value]) => value >= result.value)?.[0], y: result.value, x };
  return JSON.stringify({ instance: 1, evals, best });
}

async function hasRuns(read: CellReader, cell: number): Promise<boolean> {
  for await (const results of read(cell)) if (results.length > 0) return true;
  return false;
}

/** Both files list the runs in `written`, though more may arrive between the two. */
function cellFiles(
  manifest: Manifest,
  cell: number,
  name: string,
  read: CellReader,
  written: Set<number>,
): ExportFile[] {
  const { instance, configuration } = cellAt(manifest, cell);
  const { length } = manifest.configurations;
  const id = Math.floor(cell / length) + 1;
  const folder = `${(cell % length) + 1}_${fileStem(configuration.name, "configuration")}`;
  const stem = `f${id}_${fileStem(instance.name, "instance")}`;
  const path = `data_${stem}/IOHprofiler_f${id}_DIM${instance.items}.dat`;

  async function* dat(): AsyncGenerator<string> {
    for await (const results of read(cell)) {
      for (const { run } of results) written.add(run);
      yield results.map(datBlock).join("");
    }
  }
  async function* json(): AsyncGenerator<string> {
    const ending = "]}]}";
    yield JSON.stringify({
      version: IOH_VERSION,
      suite: "QKP",
      function_id: id,
      function_name: name,
      maximization: true,
      algorithm: { name: configuration.name, info: `${configuration.algorithm} version ${configuration.version}` },
      attributes: ["evaluations", "raw_y"],
      scenarios: [{ dimension: instance.items, path, runs: [] }],
    }).slice(0, -ending.length);
    let count = 0;
    for await (const results of read(cell)) {
      const listed = results.filter(({ run }) => written.has(run));
      yield listed.map((result) => `${count++ > 0 ? "," : ""}\n${runEntry(result, instance.items)}`).join("");
    }
    yield `\n${ending}\n`;
  }
  return [
    { path: `${folder}/${path}`, chunks: dat() },
    { path: `${folder}/IOHprofiler_${stem}.json`, chunks: json() },
  ];
}

/** IOHprofiler's files: a folder for each configuration, and in it a function for each instance that has runs. */
export async function* iohFiles(planned: Manifest, read: CellReader): AsyncGenerator<ExportFile> {
  const { manifest } = published({ manifest: planned });
  const { instances } = manifest;
  if (instances.length > MAX_FUNCTION_ID) {
    throw new InputError(`IOHprofiler data holds at most ${MAX_FUNCTION_ID} instances, not ${instances.length}`);
  }
  yield { path: IOH_CAMPAIGN_FILE, chunks: [iohMark(planned), annotatedCampaignText(manifest)] };
  const namesRepeat = new Set(instances.map(({ name }) => name)).size < instances.length;
  let exported = 0;
  for (let cell = 0; cell < cellCount(manifest); cell++) {
    if (!(await hasRuns(read, cell))) continue;
    const { name, capacity } = cellAt(manifest, cell).instance;
    const written = new Set<number>();
    yield* cellFiles(manifest, cell, namesRepeat ? `${name} (capacity ${capacity})` : name, read, written);
    exported += written.size;
  }
  const total = runCount(manifest);
  const share = `${showWhole(exported)} of ${showCount(total, "run")}`;
  const note = [
    `IOHprofiler data of ${printable(manifest.name)}.`,
    exported < total ? `Unfinished: it holds ${share}. The others failed or are not done.` : `It holds ${share}.`,
    `Function N is instance N of ${IOH_CAMPAIGN_FILE}, which repeats the campaign.`,
    "A run of one evaluation repeats its value at evaluation 2, since IOHanalyzer needs two rows.",
    ...(instances.some(({ rulesInWords }) => rulesInWords)
      ? [
          "The format needs a value from evaluation 1 on, so a run has 0 or less until it finds a solution that keeps the rules, and 0 if it finds none.",
        ]
      : []),
  ];
  yield { path: IOH_NOTE_FILE, chunks: note.map((line) => `${line}\n`) };
}
