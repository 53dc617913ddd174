import { setTimeout as delay } from "node:timers/promises";
import { campaignFingerprint, type Manifest, type Progress, runCount } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";
import { Client } from "../client/client.ts";
import { Retrier } from "../client/retrier.ts";
import { download, uploadMissing } from "../client/transfer.ts";
import { RefusedError } from "../client/transport.ts";
import type { Executor, Placement } from "./executor.ts";

const POLL_MS = { least: 20, most: 1000 };
/** Workers that are starting take a moment to appear. */
const QUIET_MS = 2000;
const MOST_LOSSES = 20;

interface Follower {
  status(): Promise<CampaignStatus>;
  say(message: string): void;
  onProgress(progress: Progress): void;
  signal: AbortSignal;
}

function holdUp({ state, waitingFor }: CampaignStatus): string | null {
  if (state === "paused" && !waitingFor) return "The campaign is paused.";
  return waitingFor && `The campaign is waiting for ${waitingFor}.`;
}

/** Seldom while the end is far, and often as it nears. */
function pollDelay({ recorded, failed, total }: CampaignStatus, elapsedMs: number): number {
  const remainingMs = (elapsedMs * (total - recorded - failed)) / (recorded + failed || 1);
  return Math.max(POLL_MS.least, Math.min(POLL_MS.most, elapsedMs, remainingMs / 2));
}

async function untilOver({ status, say, onProgress, signal }: Follower): Promise<CampaignStatus> {
  const started = performance.now();
  let said: string | null = null;
  for (;;) {
    const now = await status();
    onProgress({ done: now.recorded, failed: now.failed, total: now.total });
    if (now.state === "finished" || now.state === "cancelled") return now;
    const reason = performance.now() - started > QUIET_MS ? holdUp(now) : null;
    // The words for an unknown cause count the minutes, and are said once.
    const topic = reason && (now.waitingCause === "unknown" ? now.waitingCause : reason);
    if (reason && topic !== said) say(reason);
    if (!reason && said) say("The campaign goes on.");
    said = topic;
    await delay(pollDelay(now, performance.now() - started), undefined, { signal });
  }
}

/** Finding its campaign again, the same command does there what it would in a folder: the missing and failed runs. */
async function submitOrContinue(client: Client, manifest: Manifest, priority?: number): Promise<CampaignStatus> {
  // A folder keeps its creation time, so a new folder starts a new campaign.
  const idempotencyKey = `${campaignFingerprint(manifest)} ${manifest.createdAt}`;
  const found = await client.submit(manifest, { idempotencyKey, priority });
  if (found.runs < manifest.runs) await client.extend(found.id, manifest.runs);
  if (found.failed > 0) await client.retry(found.id);
  if (found.state === "cancelled") await client.resume(found.id);
  if (priority !== undefined && priority !== found.priority) await client.setPriority(found.id, priority);
  return found;
}

/** A campaign that someone deleted is not lost, and stays deleted. */
function unlessLost(error: unknown): false {
  const lost = /^there is no campaign \w+$|^instance .* is not on this server/s;
  if (error instanceof RefusedError && lost.test(error.message)) return false;
  throw error;
}

/** Submits the campaign, follows it through any outage, and downloads its runs. */
export function serverExecutor(url: string, { priority, token }: Placement, say: (message: string) => void): Executor {
  return {
    place: new Client(url).url,
    runsMade: "on a server",
    close: async () => {},
    async execute(folder, instances, { signal, onProgress }): Promise<void> {
      const client = new Client(url, { signal, token });
      const retrier = new Retrier(say, signal);
      const { manifest } = folder;
      let id: string | undefined;
      /** False if the server went back to an earlier state between the campaign's end and the download. */
      const follow = async (): Promise<boolean> => {
        await uploadMissing(client, retrier, manifest, instances);
        const campaign = await retrier.with(() => submitOrContinue(client, manifest, priority));
        id = campaign.id;
        if (!manifest.tuning) say(`Following campaign ${id}`);
        const status = (): Promise<CampaignStatus> => retrier.with(() => client.status(campaign.id));
        const ended = await untilOver({ status, say, onProgress, signal });
        if (ended.state === "cancelled") say("The campaign was cancelled.");
        await retrier.with(() => download(client, campaign.id, folder, { say, signal }));
        if (ended.state === "cancelled" || folder.done + folder.failed >= runCount(manifest)) return true;
        return ended.runs >= manifest.runs && (await status()).finishedAt === ended.finishedAt;
      };
      try {
        for (let losses = 1; !(await follow().catch(unlessLost)); losses++) {
          if (losses > MOST_LOSSES) throw new Error("the server keeps losing this campaign: check its Redis");
          say("The server has lost its latest writes, as in a failover of Redis. Submitting the campaign again.");
        }
      } catch (error) {
        if (!signal.aborted) throw error;
        if (id) say(`Campaign ${id} is still running on the server.`);
      }
    },
  };
}
