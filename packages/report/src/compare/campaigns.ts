import { type CellResult, type Manifest, runCount } from "@bafsa/campaign";
import { showWhole } from "../figures.ts";
import { type CompareOptions, compareContenders } from "./compare.ts";
import { type Contender, contendersOf } from "./contenders.ts";
import type { Comparison } from "./schema.ts";

export interface Entrant {
  manifest: Manifest;
  results: () => Iterable<CellResult> | AsyncIterable<CellResult>;
  /** Tells it from the other campaigns; its name by default. */
  label?: string;
}

/** Compares the configurations of one campaign with each other, or all those of several campaigns. */
export async function compareCampaigns(campaigns: Entrant[], options: CompareOptions = {}): Promise<Comparison> {
  const { metric = "value", notes = [] } = options;
  const contenders: Contender[] = [];
  const partial: string[] = [];
  const labels = campaigns.map(({ label, manifest }) => label ?? manifest.name);
  for (const [index, { manifest, results }] of campaigns.entries()) {
    const label = new Set(labels).size === labels.length ? labels[index] : `${labels[index]} #${index + 1}`;
    let runs = 0;
    const measure = (result: CellResult["result"]): number => {
      runs++;
      return result[metric];
    };
    contenders.push(...(await contendersOf(manifest, results(), measure, campaigns.length > 1 ? `${label}: ` : "")));
    const [used, planned] = [runs, runCount(manifest)].map(showWhole);
    if (runs < runCount(manifest)) partial.push(`This covers ${used} of the ${planned} runs planned in ${label}.`);
  }
  return compareContenders(contenders, { ...options, notes: [...notes, ...partial] });
}
