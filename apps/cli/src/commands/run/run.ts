import { join } from "node:path";
import { type LocalInstances, ResultFolder, runCount, upgradeNotes } from "@bafsa/campaign";
import { defaultFolder } from "@bafsa/library/campaigns/default-folder";
import type { Executor } from "@bafsa/library/campaigns/executor";
import { formatTable, REPORT_FILE, type Report, showCount, writeReports } from "@bafsa/report";
import { planFromFlags } from "../../flags/campaign.ts";
import type { CampaignFlags } from "../../flags/campaign-spec.ts";
import { executorFor, type PlacementFlags } from "../../flags/placement.ts";
import { interruptibly } from "../../interruption.ts";
import { EXIT_FAILED } from "../../output/exit.ts";
import { failureLines } from "../../output/failures.ts";
import { ProgressMeter, STOPPED_EARLY, say } from "../../output/progress.ts";

const LEGEND = "Columns: f is a value, and AIT, AFE and AT are mean iterations, evaluations and seconds.";
const LEGEND_WITH_TARGETS =
  "Columns: f is a value, Nsr counts the runs that reached the target f_opt, and AIT, AFE and AT are mean iterations, " +
  "evaluations and seconds (sr: of those runs only).";

async function fill(
  folder: ResultFolder,
  instances: LocalInstances,
  executor: Executor,
  signal: AbortSignal,
): Promise<void> {
  const { done, dir } = folder;
  const total = runCount(folder.manifest);
  if (done === total) return say(`${dir} already holds this campaign's ${showCount(total, "run")}.`);
  if (done > 0) say(`Resuming: ${showCount(done, "run")} done already.`);
  say(`Running ${showCount(total - done, "run")} on ${executor.place}, into ${dir}`);
  const meter = new ProgressMeter({ done, failed: 0, total });
  try {
    await executor.execute(folder, instances, { signal, onProgress: (progress) => meter.update(progress) });
  } finally {
    meter.stop();
    await executor.close();
  }
}

/** Prints the table and what to do next, and returns the exit code. */
function conclude(report: Report, dir: string, signal: AbortSignal): number {
  const { manifest, rows, failures } = report;
  process.stdout.write(formatTable(report, process.stdout.columns));
  say("");
  say(manifest.instances.some(({ target }) => target) ? LEGEND_WITH_TARGETS : LEGEND);
  for (const line of failureLines(manifest, failures)) say(line);
  say(`Report: ${join(dir, REPORT_FILE)}`);
  if (rows.some((row) => row.missing > 0)) {
    say(STOPPED_EARLY);
    return signal.aborted ? signal.reason : EXIT_FAILED;
  }
  if (failures.length === 0) return 0;
  say(`${showCount(failures.length, "run")} failed: run the same command again to retry.`);
  return EXIT_FAILED;
}

export async function run(files: string[], flags: CampaignFlags & PlacementFlags): Promise<void> {
  const executor = executorFor(flags);
  const { manifest, instances } = await planFromFlags(files, flags);
  const folder = await ResultFolder.open(flags.out ?? (await defaultFolder(manifest)), manifest, executor.runsMade);
  for (const note of upgradeNotes(folder.manifest, manifest)) say(note);
  await interruptibly(async (signal) => {
    try {
      await fill(folder, instances, executor, signal);
      process.exitCode = conclude(await writeReports(folder.dir, { say, signal }), folder.dir, signal);
    } finally {
      await folder.close();
    }
  });
}
