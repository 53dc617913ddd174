import type { CellResult } from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { type RedisAddress, readFailures, readManifest, type Store, withStore } from "@bafsa/queue";
import {
  type ComparedCampaign,
  type CompareOptions,
  type Comparison,
  compareCampaigns,
  findRegression,
  pageRunLimit,
  type Verdict,
} from "@bafsa/report";
import { storedResults } from "../queries/results.ts";
import { type Refusal, refusing } from "./refusal.ts";

export interface CompareTask {
  address: RedisAddress;
  campaigns: { id: string; label: string }[];
  options?: CompareOptions;
}

async function storedCampaign(store: Store, { id, label }: { id: string; label: string }): Promise<ComparedCampaign> {
  const manifest = await readManifest(store, id);
  if (!manifest) throw new InputError(`campaign ${id} has just been deleted`);
  const runLimit = pageRunLimit(manifest);
  const results = (): AsyncGenerator<CellResult> => storedResults(store, id, { ...manifest, runs: runLimit });
  return { manifest, label, runLimit, results, failures: await readFailures(store, id) };
}

function onStored<Result>(
  { address, campaigns }: CompareTask,
  work: (stored: ComparedCampaign[]) => Promise<Result>,
): Promise<Result | Refusal> {
  return refusing(() =>
    withStore(address, async (store) => work(await Promise.all(campaigns.map((each) => storedCampaign(store, each))))),
  );
}

export function compare(task: CompareTask): Promise<Comparison | Refusal> {
  return onStored(task, (stored) => compareCampaigns(stored, task.options));
}

/** The first campaign against the second, if there is one. */
export function judge(task: CompareTask): Promise<Verdict | Refusal> {
  return onStored(task, ([later, earlier = null]) => findRegression(later, earlier));
}
