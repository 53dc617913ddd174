import type { Readable } from "node:stream";
import type { CampaignInput, Manifest, RunFailure, RunRecord } from "@bafsa/campaign";
import type { FormatOptions } from "@bafsa/qkp";
import type { CampaignStatus, StoredInstance, WorkerStatus } from "@bafsa/queue";
import type { FormatName, GroupedOptions, SummaryRow } from "@bafsa/report";
import { RefusedError, type RequestOptions, Transport } from "./transport.ts";

/** The settings of a `Client`. */
export interface ClientOptions {
  /** Aborts every request. */
  signal?: AbortSignal;
  /** The server's access token. By default, the environment variable BAFSA_TOKEN. */
  token?: string;
}

/** How a server queues a submitted campaign. */
export interface SubmitOptions {
  /** A second submission with the same key gives the first one's campaign. */
  idempotencyKey?: string;
  /** Campaigns of higher priority are served first. From -1000 to 1000; 0 by default. */
  priority?: number;
  /** Stores the campaign without starting it, until `resume`. False by default. */
  paused?: boolean;
}

/** The REST API of a bafsa server, one method an operation. */
export class Client {
  private readonly transport: Transport;
  private readonly signal?: AbortSignal;

  constructor(url: string, { signal, token }: ClientOptions = {}) {
    this.transport = new Transport(url, token);
    this.signal = signal;
  }

  /** The server's address. */
  get url(): string {
    return this.transport.url;
  }

  /** Whether the server stores the instance with this content hash. */
  async hasInstance(hash: string): Promise<boolean> {
    try {
      await this.call(`/instances/${encodeURIComponent(hash)}`);
      return true;
    } catch (error) {
      if (error instanceof RefusedError && error.status === 404) return false;
      throw error;
    }
  }

  /** Stores an instance on the server, given the bytes of its file. */
  upload(
    bytes: Uint8Array,
    name?: string,
    reading: FormatOptions = {},
  ): Promise<
    StoredInstance & {
      /** The capacities that the file states. */
      capacities: number[];
    }
  > {
    return this.call("/instances", { method: "POST", bytes, query: { name, ...reading } });
  }

  /** The bytes of a stored instance, which every reader takes. */
  async instance(hash: string): Promise<Uint8Array> {
    return this.transport.bytes(`/instances/${encodeURIComponent(hash)}/content`, { signal: this.signal });
  }

  /** Queues a campaign, and returns without waiting for its runs. */
  submit(
    campaign: CampaignInput | Manifest,
    { idempotencyKey, ...query }: SubmitOptions = {},
  ): Promise<CampaignStatus> {
    const headers = idempotencyKey ? { "Idempotency-Key": idempotencyKey } : undefined;
    return this.call("/campaigns", { method: "POST", json: campaign, headers, query });
  }

  /** One page of the server's campaigns, newest first. */
  list(
    page: {
      /** How many campaigns to skip; 0 by default. */
      offset?: number;
      /** The most campaigns to return. */
      limit?: number;
    } = {},
  ): Promise<{
    /** The campaigns of this page. */
    campaigns: CampaignStatus[];
    /** The number of campaigns on the server. */
    total: number;
  }> {
    return this.call("/campaigns", { query: page });
  }

  /** A campaign's state and progress. */
  status(id: string): Promise<CampaignStatus> {
    return this.call(campaignPath(id));
  }

  /** A campaign's instances, configurations and seed, as in `campaign.json`. */
  manifest(id: string): Promise<Manifest> {
    return this.call(`${campaignPath(id)}/manifest`);
  }

  /** The statistics of each configuration on each instance, over the runs recorded so far. */
  async summary(id: string): Promise<SummaryRow[]> {
    const { rows } = await this.call<{ rows: (SummaryRow & { cell: number })[] }>(`${campaignPath(id)}/summary`);
    return rows.map(({ cell, ...row }) => row);
  }

  /** The runs that failed, with their reasons; at most `limit` of them. */
  async failures(id: string, limit?: number): Promise<RunFailure[]> {
    const path = `${campaignPath(id)}/failures`;
    const { failures } = await this.call<{ failures: RunFailure[] }>(path, { query: { limit } });
    return failures.map(({ cell, run, reason, attempts, host }) => ({ cell, run, reason, attempts, host }));
  }

  /** Streams the runs recorded so far. */
  records(id: string): AsyncGenerator<RunRecord> {
    return this.transport.lines(`${campaignPath(id)}/runs`, { signal: this.signal });
  }

  /** The bytes of a report, which for `ioh` are a zip archive. A reply that is cut short fails the stream. */
  export(id: string, format: FormatName, { columns }: Pick<GroupedOptions, "columns"> = {}): Promise<Readable> {
    const query = { format, columns: columns?.join() };
    return this.transport.send(`${campaignPath(id)}/export`, { query, signal: this.signal });
  }

  /** Holds back a campaign's remaining runs until `resume`. */
  pause(id: string): Promise<CampaignStatus> {
    return this.control(id, "pause");
  }

  /** Continues a paused campaign. */
  resume(id: string): Promise<CampaignStatus> {
    return this.control(id, "resume");
  }

  /** Stops a campaign, and keeps the runs recorded so far. */
  cancel(id: string): Promise<CampaignStatus> {
    return this.control(id, "cancel");
  }

  /** Queues a campaign's failed runs again. */
  retry(id: string): Promise<CampaignStatus> {
    return this.control(id, "retry");
  }

  /** Adds runs to a campaign. `runs` is the new total for each configuration on each instance. */
  extend(id: string, runs: number): Promise<CampaignStatus> {
    return this.control(id, "extend", { runs });
  }

  /** Sets a campaign's priority, from -1000 to 1000. Higher is served first. */
  setPriority(id: string, priority: number): Promise<CampaignStatus> {
    return this.control(id, "priority", { priority });
  }

  /** Adds runs made elsewhere to a paused campaign, at most 1,000 at a time. */
  addRuns(
    id: string,
    runs: {
      /** Runs that have a result. */
      records?: RunRecord[];
      /** Runs that gave no result. */
      failures?: RunFailure[];
    },
  ): Promise<CampaignStatus> {
    return this.control(id, "runs", runs);
  }

  /** Deletes a campaign that is not running, and its results. */
  async delete(id: string): Promise<void> {
    await this.call(campaignPath(id), { method: "DELETE" });
  }

  /** Deletes the instances that no campaign and no schedule uses, and returns them. */
  async prune(): Promise<StoredInstance[]> {
    return (await this.call<{ deleted: StoredInstance[] }>("/instances/prune", { method: "POST" })).deleted;
  }

  /** The server's workers, and what each is running. */
  async workers(): Promise<WorkerStatus[]> {
    return (await this.call<{ workers: WorkerStatus[] }>("/workers")).workers;
  }

  private control(id: string, action: string, json?: object): Promise<CampaignStatus> {
    return this.call(`${campaignPath(id)}/${action}`, { method: "POST", json });
  }

  private call<Reply>(path: string, options: RequestOptions = {}): Promise<Reply> {
    return this.transport.json(path, { ...options, signal: this.signal });
  }
}

function campaignPath(id: string): string {
  return `/campaigns/${encodeURIComponent(id)}`;
}
