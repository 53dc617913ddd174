import type { CampaignStatus, WorkerStatus } from "@bafsa/queue";
import { formatTable, plainTable, printable, showCount, showSilence, showTime } from "@bafsa/report";
import { connect, type ServerFlags } from "../../flags/server.ts";
import { FAILURES_SHOWN, failureLines } from "../../output/failures.ts";
import { progressText } from "../../output/progress.ts";

export interface ShowFlags extends ServerFlags {
  json?: boolean;
}

function stateOf({ state, waitingFor }: CampaignStatus): string {
  return waitingFor ? `waiting for ${waitingFor}` : state;
}

function progressOf({ recorded, failed, total, runsPerSecond }: CampaignStatus): string {
  return progressText({ done: recorded, failed, total }, runsPerSecond ?? 0);
}

export function statusLine(status: CampaignStatus): string {
  return printable(`${status.id}  ${status.name}  ${stateOf(status)}  ${progressOf(status)}`);
}

function activityOf({ running, silentSeconds }: WorkerStatus): string {
  const places = running.map(({ campaign, instance, configuration }) => `${campaign} ${instance} / ${configuration}`);
  return showSilence(silentSeconds) ?? ([...new Set(places)].join(", ") || "idle");
}

export async function list(flags: ShowFlags & { limit: number }): Promise<void> {
  const page = await (await connect(flags)).list({ limit: flags.limit });
  if (flags.json) return console.log(JSON.stringify(page));
  if (page.total === 0)
    return console.error(
      'No campaigns yet. Start one with "bafsa run CAMPAIGN.yaml --server URL". For those that start later, see "bafsa schedule list".',
    );
  console.log(
    plainTable(page.campaigns, {
      id: ({ id }) => id,
      name: ({ name }) => name,
      created: ({ createdAt }) => showTime(createdAt),
      priority: ({ priority }) => String(priority),
      state: stateOf,
      progress: progressOf,
    }),
  );
  if (page.total > flags.limit) console.error(`${page.total - flags.limit} older ones are not shown: raise --limit.`);
}

export async function status(id: string, flags: ShowFlags): Promise<void> {
  const client = await connect(flags);
  const now = await client.status(id);
  if (flags.json) return console.log(JSON.stringify(now));
  const [manifest, rows, failures] = await Promise.all([
    client.manifest(id),
    client.summary(id),
    client.failures(id, FAILURES_SHOWN),
  ]);
  console.log(`${statusLine(now)}\n`);
  process.stdout.write(formatTable({ manifest, rows }, process.stdout.columns));
  for (const line of failureLines(manifest, failures)) console.log(printable(line));
}

export async function workers(flags: ShowFlags): Promise<void> {
  const found = await (await connect(flags)).workers();
  if (flags.json) return console.log(JSON.stringify({ workers: found }));
  if (found.length === 0) return console.error('No workers. Start one with "bafsa worker".');
  console.log(
    plainTable(found, {
      host: ({ host }) => host.name,
      pid: ({ pid }) => String(pid),
      cpu: ({ host }) => host.cpu,
      version: ({ version }) => version,
      threads: ({ threads }) => String(threads),
      running: activityOf,
    }),
  );
  const threads = found.reduce((sum, worker) => sum + worker.threads, 0);
  console.log(`\n${showCount(found.length, "worker")}, ${showCount(threads, "thread")}`);
}
