import { cellAt, type Manifest, type Target, targetSchema } from "@bafsa/campaign";
import { BOUND_METHODS, ROUNDING } from "@bafsa/qkp";
import * as z from "zod";
import { boundGapPercent } from "../formats/display.ts";
import { lowerOf } from "./bounds.ts";
import { MEANINGS } from "./meanings.ts";
import type { Tally } from "./tally.ts";
import { wilsonInterval } from "./wilson.ts";

const count = (meaning: string): z.ZodInt => z.int().nonnegative().describe(meaning);
const figure = (meaning: string): z.ZodNullable<z.ZodNumber> => z.number().nullable().describe(meaning);

/** One configuration on one instance. The fields, in this order, are also the columns of summary.csv. */
export const summaryRowSchema = z.object({
  instance: z.string().describe("The instance's name"),
  items: count(MEANINGS.items),
  capacity: z.number().describe("The most that the chosen items may weigh"),
  configuration: z.string().describe("The configuration's name"),
  runs: count(MEANINGS.runs),
  failed: count(MEANINGS.failed),
  missing: count(MEANINGS.missing),
  f_opt: figure(MEANINGS.f_opt),
  standing: targetSchema.shape.standing.nullable().describe("What is known of the target"),
  f_max: figure(MEANINGS.f_max),
  f_avg: figure(MEANINGS.f_avg),
  Nsr: z.int().nonnegative().nullable().describe(MEANINGS.Nsr),
  AITsr: figure(MEANINGS.AITsr),
  AFEsr: figure(MEANINGS.AFEsr),
  ATsr: figure(MEANINGS.ATsr),
  AIT: figure(MEANINGS.AIT),
  AFE: figure(MEANINGS.AFE),
  AT: figure(MEANINGS.AT),
  f_min: figure(MEANINGS.f_min),
  f_median: figure(MEANINGS.f_median),
  f_sd: figure(MEANINGS.f_sd),
  gapPercent: figure(MEANINGS.gapPercent),
  successRate: figure(MEANINGS.successRate),
  successLow: figure(MEANINGS.successLow),
  successHigh: figure(MEANINGS.successHigh),
  ERT: figure(MEANINGS.ERT),
  upperBound: figure(MEANINGS.upperBound),
  bestRun: z.int().nullable().describe("The first run that found the best value"),
  bestRunIterations: z.int().nullable().describe("The iterations of that run, which replay it"),
  boundGapPercent: figure(MEANINGS.boundGapPercent),
  proofNodes: figure(MEANINGS.proofNodes),
  proofSeconds: figure(MEANINGS.proofSeconds),
  aboveKnown: z.boolean().describe("A run exceeded the published value"),
  cpus: z.array(z.string()).describe("The CPU models behind the times"),
  cpuShare: figure(MEANINGS.cpuShare),
  claimedBound: figure(MEANINGS.claimedBound),
  claimedOptimal: figure(MEANINGS.claimedOptimal),
  unsolved: count(MEANINGS.unsolved),
  noneExists: z.boolean().describe("A run proved that no solution keeps the rules"),
  boundMethod: z.enum(BOUND_METHODS).nullable().describe(MEANINGS.boundMethod),
});
export type SummaryRow = z.infer<typeof summaryRowSchema>;

/** A published value may have been rounded, and real profits summed in another order differ in their last digits. */
function exceedsPublished(value: number, { value: published, standing, tolerance }: Target): boolean {
  const noise = Number.isInteger(value) ? 0 : ROUNDING * Math.abs(published);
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
  const { upperBound, boundMethod = null } = lowerOf(tally.bound, instance);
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
    cpuShare: tally.cpuShare.share,
    claimedBound: tally.claimed.bound < Infinity ? tally.claimed.bound + 0 : null,
    claimedOptimal: tally.claimed.bound < Infinity ? tally.claimed.optimal : null,
    unsolved: tally.unsolved.runs,
    noneExists: tally.unsolved.proofs > 0,
    boundMethod,
  };
}
