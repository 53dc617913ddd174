import { join, resolve } from "node:path";
import { LocalInstances, loadModules, replaceFile, replaceJson, runCount } from "@bafsa/campaign";
import {
  openTuningFolder,
  planTuning,
  Race,
  readTuningFile,
  Space,
  type TuningInput,
  type TuningPlan,
  testManifest,
  tuningSchema,
} from "@bafsa/campaign/tuning/index";
import { parseWith } from "@bafsa/qkp/input/parse";
import { REPORT_FILE, writeReports } from "@bafsa/report";
import { formatTuningHtml } from "@bafsa/report/formats/tuning/page";
import type { TunedConfiguration, TuningResult } from "@bafsa/report/formats/tuning/result";
import type { AlgorithmTable } from "@bafsa/solvers";
import { campaignOptionsSchema } from "../campaigns/campaign.ts";
import { chooseExecutor, type Executor, type Placement } from "../campaigns/executor.ts";
import { conclude, describe } from "./conclude.ts";
import { search } from "./search.ts";
import { StepRunner } from "./step-runner.ts";

const RESULT_FILE = "result.json";

/** How far a tuning has come. */
export interface TuningProgress {
  /** Runs that have ended, those of an earlier call included. */
  done: number;
  /** The budget, and the test's runs. */
  total: number;
  /** The best candidate so far; null until the first round ends. */
  leader: TunedConfiguration | null;
}

/** Where `tune` makes its runs and keeps their results. */
export interface TuneOptions extends Placement {
  /** The tuning's folder. One that holds part of this tuning is resumed. */
  out: string;
  /** Rejects the call with the signal's reason. The runs done are kept. */
  signal?: AbortSignal;
  /** Called as the tuning advances. */
  onProgress?(progress: TuningProgress): void;
}

export interface PreparedTuning {
  plan: TuningPlan;
  space: Space;
  instances: LocalInstances;
}

/** Reads and checks everything, and makes no run. */
export async function prepareTuning(
  tuning: TuningInput | string,
  table: AlgorithmTable,
  log?: (message: string) => void,
): Promise<PreparedTuning> {
  const spec = typeof tuning === "string" ? await readTuningFile(tuning, table) : parseWith(tuningSchema, tuning);
  const [space, instances] = [new Space(spec.tune, table), new LocalInstances({ log })];
  return { plan: await planTuning(spec, space, instances, table), space, instances };
}

/** Closes the executor when it ends. */
export async function runTuning(
  { plan: given, space, instances }: PreparedTuning,
  executor: Executor,
  { out, signal = new AbortController().signal, onProgress }: TuneOptions,
): Promise<TuningResult> {
  const { plan, close } = await openTuningFolder(out, given);
  const { settings, training } = plan;
  const progress: TuningProgress = {
    done: 0,
    total: settings.budget + (plan.test ? 2 * runCount(plan.test) : 0),
    leader: null,
  };
  const advance = (change: Partial<TuningProgress>): void => onProgress?.({ ...Object.assign(progress, change) });
  const runner = new StepRunner({ dir: out, executor, instances, signal, onRuns: (done) => advance({ done }) });
  try {
    const race = new Race({ space, instances: training.instances }, settings, training.seed);
    const searched = await search(race, plan, runner, (leader) =>
      advance({ leader: describe(leader, space, settings.algorithm) }),
    );
    const tested = [...new Set([race.candidates[0], searched.winner])];
    const test = plan.test && (await runner.run("test", testManifest(plan, plan.test, tested)));
    if (test) await writeReports(join(out, "test"));
    const result = await conclude({ ...searched, plan, space, race, test });
    replaceJson(join(out, RESULT_FILE), result);
    replaceFile(join(out, REPORT_FILE), formatTuningHtml(result));
    return result;
  } finally {
    await runner.close();
    close();
  }
}

/** Tunes an algorithm's parameters as `bafsa tune` does, from a tuning or from the tuning file at a path. */
export async function tune(tuning: TuningInput | string, options: TuneOptions): Promise<TuningResult> {
  parseWith(campaignOptionsSchema, options ?? {}, "options");
  const modules = (options.modules ?? []).map((file) => resolve(file));
  const prepared = await prepareTuning(tuning, await loadModules(modules));
  return runTuning(
    prepared,
    chooseExecutor({ ...options, modules }, () => {}),
    options,
  );
}
