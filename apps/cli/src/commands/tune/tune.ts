import { existsSync } from "node:fs";
import { join } from "node:path";
import { duplicateWarnings, loadModules } from "@bafsa/campaign";
import { tuningFingerprint } from "@bafsa/campaign/tuning/index";
import { fingerprintFolder } from "@bafsa/library/campaigns/default-folder";
import { prepareTuning, runTuning, type TuningProgress } from "@bafsa/library/tuning/tune";
import { REPORT_FILE, showCount } from "@bafsa/report";
import { formatTuning, showSettings } from "@bafsa/report/formats/tuning/text";
import { executorFor, type PlacementFlags } from "../../flags/placement.ts";
import { interruptibly } from "../../interruption.ts";
import { warnOfModules } from "../../output/module-warnings.ts";
import { ProgressMeter, STOPPED_EARLY, say } from "../../output/progress.ts";

export async function tune(file: string, flags: PlacementFlags & { json?: boolean }): Promise<void> {
  const executor = executorFor(flags);
  const table = await loadModules(flags.module ?? []);
  const prepared = await prepareTuning(file, table, say);
  const { training, settings } = prepared.plan;
  for (const warning of duplicateWarnings(training)) say(`warning: ${warning}`);
  warnOfModules(table, training.configurations, "tune.algorithm:");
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
      say(STOPPED_EARLY);
      process.exitCode = signal.reason;
    }
  });
}
