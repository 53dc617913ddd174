import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError, messageOf } from "@bafsa/qkp";
import { parseWith } from "@bafsa/qkp/input/parse";
import * as z from "zod";
import { cellCount } from "../plan/cells.ts";
import { checkManifest } from "../plan/check-manifest.ts";
import type { Manifest } from "../plan/manifest.ts";
import { type RunFailure, type RunResult, runFailureSchema, runRecordSchema } from "../run/record.ts";
import { cellLocator, toResult } from "../run/record-cells.ts";
import { FAILURES_FILE, FAILURES_FORMAT, MANIFEST_FILE, RUNS_FILE, TUNING_FILE } from "./files.ts";
import { type Line, readLines } from "./lines.ts";
import { RunSet } from "./run-set.ts";

export interface CellResult {
  /** The index, from 0, of the summary row for the run's instance and configuration. */
  cell: number;
  /** What the run found. */
  result: RunResult;
}

export interface CampaignData {
  /** The campaign's instances, configurations and seed. */
  manifest: Manifest;
  /** The runs that gave no result in any attempt. */
  failures: RunFailure[];
  /** Reads each run's result once, in no set order. It may be called again. */
  results: () => AsyncIterable<CellResult>;
}

/** Checking is most of the time that reading takes, and a compiled schema does it several times as fast. */
let compiledRecordSchema: typeof runRecordSchema | undefined;

export async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(path, "utf8"));
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

export async function readManifest(dir: string): Promise<Manifest> {
  const path = join(dir, MANIFEST_FILE);
  if (existsSync(join(dir, TUNING_FILE)))
    throw new InputError(`${dir} holds a tuning: open its report.html, or name one of the result folders inside it`);
  if (!existsSync(path)) throw new InputError(`${dir} is not a result folder: it has no ${MANIFEST_FILE}`);
  return checkManifest(await readJson(path), path);
}

export async function readFailures(dir: string, manifest: Manifest): Promise<RunFailure[]> {
  const path = join(dir, FAILURES_FILE);
  if (!existsSync(path)) return [];
  const { cell, run } = runFailureSchema.shape;
  const failure = runFailureSchema.extend({ cell: cell.lt(cellCount(manifest)), run: run.max(manifest.runs) });
  const schema = z.object({ format: z.literal(FAILURES_FORMAT), failures: z.array(failure) });
  return parseWith(schema, await readJson(path), path).failures;
}

/** Streams runs.jsonl. A last line cut short, by a kill or by a write in progress, goes to `onTorn`. */
export async function* readResults(
  dir: string,
  manifest: Manifest,
  onTorn?: (line: Line) => void,
): AsyncGenerator<CellResult> {
  const path = join(dir, RUNS_FILE);
  if (!existsSync(path)) return;
  const locate = cellLocator(manifest);
  compiledRecordSchema ??= z.compile(runRecordSchema);
  const recordSchema = compiledRecordSchema;
  const seen = new RunSet(manifest);
  const parse = (line: Line): CellResult | null => {
    try {
      const record = parseWith(recordSchema, JSON.parse(line.text));
      const cell = locate(record);
      return seen.add(cell, record.run) ? { cell, result: toResult(record) } : null;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw new InputError(`${path}:${line.number}: ${messageOf(error)}`);
      if (line.ended) throw new InputError(`${path}:${line.number}: not valid JSON; delete the line to run it again`);
      onTorn?.(line);
      return null;
    }
  };
  for await (const lines of readLines(path)) {
    for (const line of lines) {
      const found = line.text.trim() ? parse(line) : null;
      if (found) yield found;
    }
  }
}

/** Takes no lock and changes nothing, so it can read a campaign that is still running. */
export async function readResultFolder(dir: string): Promise<CampaignData> {
  const manifest = await readManifest(dir);
  return { manifest, failures: await readFailures(dir, manifest), results: () => readResults(dir, manifest) };
}
