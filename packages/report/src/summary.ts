import { cellAt, type Manifest, type Target, targetSchema } from "@bafsa/campaign";
import { z } from "zod";
import { boundGapPercent } from "./figures.ts";
import type { Tally } from "./tally.ts";
import { wilsonInterval } from "./wilson.ts";

const count = (meaning: string) => z.int().nonnegative().describe(meaning);
const figure = (meaning: string) => z.number().nullable().describe(meaning);

/** One configuration on one instance. The fields, in this order, are also the columns of summary.csv. */
export const summaryRowSchema = z.object({
  instance: z.string(),
  items: count("The number of items"),
  capacity: z.number(),
  configuration: z.string(),
  runs: count("Runs with a result, which all the figures cover"),
  failed: count("Runs that gave no result in any attempt"),
  missing: count("Runs not done: waiting, interrupted or cancelled"),
  f_opt: figure("The target"),
  standing: targetSchema.shape.standing.nullable().describe("What is known of the target"),
  f_max: figure("Best final value"),
  f_avg: figure("Mean final value"),
  Nsr: z.int().nonnegative().nullable().describe("Runs that reached the target"),
  AITsr: figure("Mean iterations of the successful runs"),
  AFEsr: figure("Mean evaluations of the successful runs"),
  ATsr: figure("Mean seconds of the successful runs"),
  AIT: figure("Mean iterations"),
  AFE: figure("Mean evaluations"),
  AT: figure("Mean seconds"),
  f_min: figure("Worst final value"),
  f_median: figure("Median final value"),
  f_sd: figure("Sample standard deviation of the final values"),
  gapPercent: figure("Mean gap to the target, in percent of the target"),
  successRate: figure("Share of the runs that reached the target, from 0 to 1"),
  successLow: figure("Lower end of the success rate's 95% Wilson interval"),
  successHigh: figure("Upper end of the success rate's 95% Wilson interval"),
  ERT: figure("Expected evaluations to reach the target"),
  upperBound: figure("Least proven upper bound"),
  bestRun: z.int().nullable().describe("The first run that found the best value"),
  bestRunIterations: z.int().nullable().describe("The iterations of that run, which replay it"),
  boundGapPercent: figure("The best value is within this many percent of optimal"),
  proofNodes: figure("Nodes that the exact solver needed to prove the target"),
  proofSeconds: figure("Seconds that the exact solver needed to prove the target"),
  aboveKnown: z.boolean().describe("A run exceeded the published value"),
  cpus: z.array(z.string()).describe("The CPU models behind the times"),
});
export type SummaryRow = z.infer<typeof summaryRowSchema>;

/** A published value may have been rounded, and real profits summed in another order differ in their last digits. */
function exceedsPublished(value: number, { value: published, standing, tolerance }: Target): boolean {
  const noise = Number.isInteger(value) ? 0 : 1e-11 * Math.abs(published);
  return standing !== "given" && value > published + tolerance + noise;
}

export function summaryRow(manifest: Manifest, cell: number, tally: Tally, failed: number): SummaryRow {
  const { instance, configuration } = cellAt(manifest, cell);
  const { target } = instance;
  const { runs } = tally.all;
  const successes = tally.successful.runs;
  const values = tally.values.describe();
  const all = tally.all.means();
  const successful = tally.successful.means();
  const interval = target && runs > 0 ? wilsonInterval(successes, runs) : null;
  const bounds = [instance.upperBound, tally.upperBound].filter((bound) => bound !== null);
  const upperBound = bounds.length > 0 ? Math.min(...bounds) : null;
  return {
    instance: instance.name,
    items: instance.items,
    capacity: instance.capacity,
    configuration: configuration.name,
    runs,
    failed,
    missing: Math.max(0, manifest.runs - runs - failed),
    f_opt: target?.value ?? null,
    standing: target?.standing ?? null,
    f_max: values?.max ?? null,
    f_avg: values?.mean ?? null,
    Nsr: target ? successes : null,
    AITsr: successful?.iterations ?? null,
    AFEsr: successful?.evaluations ?? null,
    ATsr: successful?.seconds ?? null,
    AIT: all?.iterations ?? null,
    AFE: all?.evaluations ?? null,
    AT: all?.seconds ?? null,
    f_min: values?.min ?? null,
    f_median: values?.median ?? null,
    f_sd: values?.deviation ?? null,
    gapPercent: target?.value && values ? (100 * (target.value - values.mean)) / Math.abs(target.value) : null,
    successRate: interval ? successes / runs : null,
    successLow: interval?.[0] ?? null,
    successHigh: interval?.[1] ?? null,
    ERT: tally.ert(),
    upperBound,
    boundGapPercent: values && upperBound !== null ? boundGapPercent(values.max, upperBound) : null,
    proofNodes: target?.proof?.nodes ?? null,
    proofSeconds: target?.proof?.seconds ?? null,
    bestRun: tally.best?.run ?? null,
    bestRunIterations: tally.best?.iterations ?? null,
    aboveKnown: !!target && !!values && exceedsPublished(values.max, target),
    cpus: [...tally.cpus].sort(),
  };
}
