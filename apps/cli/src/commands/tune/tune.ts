import { existsSync } from "node:fs";
import { join } from "node:path";
import { duplicateWarnings, loadModules } from "@bafsa/campaign";
import { tuningFingerprint } from "@bafsa/campaign/tuning/index";
import { fingerprintFolder } from "@bafsa/library/campaigns/default-folder";
import { chooseExecutor } from "@bafsa/library/campaigns/executor";
import { prepareTuning, runTuning, type TuningProgress } from "@bafsa/library/tuning/tune";
import { InputError } from "@bafsa/qkp";
import { REPORT_FILE, showCount } from "@bafsa/report";
import { formatTuning, showSettings } from "@bafsa/report/formats/tuning/text";
import { interruptibly } from "../../interruption.ts";
import { warnOfModules } from "../../output/module-warnings.ts";
import { ProgressMeter, say } from "../../output/progress.ts";

interface Flags {
  module?: string[];
  threads?: number;
  out?: string;
  server?: string;
  priority?: number;
  json?: boolean;
}

export async function tune(file: string, flags: Flags): Promise<void> {
  if (flags.priority !== undefined && flags.server === undefined) throw new InputError("--priority needs --server");
  const executor = chooseExecutor({ ...flags, modules: flags.module }, say);
  const table = await loadModules(flags.module ?? []);
  const prepared = await prepareTuning(file, table, say);
  const { training, settings } = prepared.plan;
  for (const warning of duplicateWarnings(training)) say(`warning: ${warning}`);
  warnOfModules(table, training.configurations);
  const out = flags.out ?? fingerprintFolder(training.name, tuningFingerprint(prepared.plan));
  const verb = existsSync(join(out, "step-001")) ? "Resuming the tuning of" : "Tuning";
  say(`${verb} ${settings.algorithm} with up to ${showCount(settings.budget, "run")} on ${executor.place}, in ${out}`);
  await interruptibly(async (signal) => {
    const meter = new ProgressMeter({ done: 0, failed: 0, total: settings.budget });
    const onProgress = ({ done, total, leader }: TuningProgress): void =>
      meter.update({ done, failed: 0, total }, leader ? `leader: ${showSettings(leader)}` : "");
    try {
      const result = await runTuning(prepared, executor, { out, signal, onProgress }).finally(() => meter.stop());
      process.stdout.write(flags.json ? `${JSON.stringify(result)}\n` : formatTuning(result));
      say("");
      say(`Report: ${join(out, REPORT_FILE)}`);
    } catch (error) {
      if (!signal.aborted) throw error;
      say("Stopped before the end. The runs done are kept: run the same command again to resume.");
      process.exitCode = signal.reason;
    }
  });
}
