import type { CampaignStatus } from "@bafsa/queue";
import { type CompareOptions, type Comparison, compareCampaigns } from "@bafsa/report";
import type { Context } from "../http/context.ts";
import { manifestOf } from "./lookup.ts";
import { Memo } from "./memo.ts";

/** A large comparison holds tens of megabytes. */
const comparisons = new Memo<Comparison>(16);

/** Compares the configurations of these campaigns. */
export function storedComparison(
  { store, reportThreads }: Context,
  statuses: CampaignStatus[],
  { metric = "value", baseline }: Pick<CompareOptions, "metric" | "baseline"> = {},
): Promise<Comparison> {
  return comparisons.get([metric, baseline], statuses, async () => {
    const manifest = await manifestOf(store, statuses[0].id);
    // One configuration has nothing to be compared with, so its runs need not be read.
    if (statuses.length === 1 && manifest.configurations.length === 1) return compareCampaigns([], { metric });
    const campaigns = statuses.map(({ id, name }) => ({ id, label: `${name} (${id.slice(0, 6)})` }));
    return reportThreads.compare(campaigns, { metric, baseline });
  });
}
