import { cellCount, type Manifest } from "@bafsa/campaign";
import { parseWith } from "@bafsa/qkp/input/parse";
import * as z from "zod";
import type { Report } from "../statistics/report.ts";
import { totalsOf } from "../statistics/totals.ts";
import { compareSamples } from "./compare.ts";
import { type ComparedCampaign, collectSamples } from "./samples.ts";
import { type Comparison, type Metric, metricSchema } from "./schema.ts";

/** How to compare. */
export interface CompareOptions {
  /** What to compare; `value` by default. With `seconds` or `evaluations`, a run that misses its target ranks after every hit. */
  metric?: Metric;
  /** The significance level; 0.05 by default. */
  alpha?: number;
  /** Tests every other configuration against this one, which needs fewer instances than testing every pair. */
  baseline?: string;
  /** What else a reader should know of the runs. They come first among the comparison's notes. */
  notes?: string[];
}

const optionsSchema = z.strictObject({
  metric: metricSchema.default("value"),
  alpha: z.number().positive().max(0.5).default(0.05),
  baseline: z.string().optional(),
  notes: z.array(z.string()).default([]),
});

const PAGE_RUNS = { inAll: 300_000, mostInCell: 6000 };

/** Compares the configurations of one campaign with each other, or all those of several campaigns. */
export async function compareCampaigns(
  campaigns: ComparedCampaign[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const { notes, ...settings } = parseWith(optionsSchema, options);
  const comparison = compareSamples(await collectSamples(campaigns, settings.metric), settings);
  return { ...comparison, notes: [...notes, ...comparison.notes] };
}

/** The runs of each cell that a page compares. A huge campaign gives up runs, and never an instance or a configuration. */
export function pageRunLimit(manifest: Manifest): number {
  return Math.min(manifest.runs, PAGE_RUNS.mostInCell, Math.floor(PAGE_RUNS.inAll / cellCount(manifest)));
}

/** The comparison of a report's own configurations, as its page shows it. */
export function comparisonOf(report: Report, options?: CompareOptions): Promise<Comparison> {
  const { manifest, failures, sample, rows } = report;
  // One configuration has nothing to be compared with, and a complete sample saves reading the runs again.
  const sampleServes = manifest.configurations.length === 1 || sample.length === totalsOf(rows).runs;
  const results = sampleServes ? () => sample : report.results;
  return compareCampaigns([{ manifest, failures, results, runLimit: pageRunLimit(manifest) }], options);
}
