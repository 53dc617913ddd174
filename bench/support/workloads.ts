import {
  type CampaignInput,
  campaignSchema,
  cellAt,
  executeRun,
  LocalInstances,
  type Manifest,
  planCampaign,
  type RunResult,
  runSeed,
  thisHost,
} from "@bafsa/campaign";
import { decodeInstance } from "@bafsa/qkp";

/** bAFSA on generated instances, for a fixed number of iterations. */
export function shortRuns(items: number, maxIterations: number, runs: number, instances = 1): CampaignInput {
  return {
    runs: Math.ceil(runs / instances),
    instances: Array.from({ length: instances }, (_, index) => ({ generate: { items, density: 50, seed: index + 1 } })),
    maxIterations,
  };
}

export async function planLocally(campaign: CampaignInput): Promise<{ manifest: Manifest; source: LocalInstances }> {
  const source = new LocalInstances();
  return { manifest: await planCampaign(campaignSchema.parse(campaign), source), source };
}

/** Makes runs of a campaign's first cell on this thread, with the seeds that the campaign gives them. */
export async function runMaker(campaign: CampaignInput): Promise<(run: number) => RunResult> {
  const { manifest, source } = await planLocally(campaign);
  const { instance: planned, configuration } = cellAt(manifest, 0);
  const { capacity, target } = planned;
  const instance = decodeInstance(await source.load(planned.hash));
  const host = thisHost();
  return (run) => {
    const outcome = executeRun({ configuration, instance, capacity, target, seed: runSeed(manifest, 0, run) });
    return { run, ...outcome, host } as RunResult;
  };
}
