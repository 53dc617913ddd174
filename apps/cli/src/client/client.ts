import type { Manifest, RunFailure, RunRecord } from "@bafsa/campaign";
import type { CampaignStatus, StoredInstance } from "@bafsa/queue";
import type { SummaryRow } from "@bafsa/report";
import { RefusedError, type RequestOptions, Transport } from "./transport.ts";

export interface ClientOptions {
  /** Aborts every request. */
  signal?: AbortSignal;
}

/** The REST API of a bafsa server, one method an operation. */
export class Client {
  private readonly transport: Transport;
  private readonly signal?: AbortSignal;

  constructor(url: string, { signal }: ClientOptions = {}) {
    this.transport = new Transport(url);
    this.signal = signal;
  }

  get url(): string {
    return this.transport.url;
  }

  async hasInstance(hash: string): Promise<boolean> {
    try {
      await this.call(`/instances/${encodeURIComponent(hash)}`);
      return true;
    } catch (error) {
      if (error instanceof RefusedError && error.status === 404) return false;
      throw error;
    }
  }

  /** Takes the bytes of an instance file. */
  upload(bytes: Uint8Array, name?: string): Promise<StoredInstance & { capacities: number[] }> {
    return this.call("/instances", { method: "POST", bytes, query: { name } });
  }

  submit(campaign: object, options: { idempotencyKey?: string; priority?: number } = {}): Promise<CampaignStatus> {
    const { idempotencyKey, priority } = options;
    const headers = idempotencyKey ? { "Idempotency-Key": idempotencyKey } : undefined;
    return this.call("/campaigns", { method: "POST", json: campaign, headers, query: { priority } });
  }

  list(page: { offset?: number; limit?: number } = {}): Promise<{ campaigns: CampaignStatus[]; total: number }> {
    return this.call("/campaigns", { query: page });
  }

  status(id: string): Promise<CampaignStatus> {
    return this.call(campaignPath(id));
  }

  manifest(id: string): Promise<Manifest> {
    return this.call(`${campaignPath(id)}/manifest`);
  }

  async summary(id: string): Promise<SummaryRow[]> {
    return (await this.call<{ rows: SummaryRow[] }>(`${campaignPath(id)}/summary`)).rows;
  }

  async failures(id: string, limit?: number): Promise<RunFailure[]> {
    return (await this.call<{ failures: RunFailure[] }>(`${campaignPath(id)}/failures`, { query: { limit } })).failures;
  }

  records(id: string): AsyncGenerator<RunRecord> {
    return this.transport.lines(`${campaignPath(id)}/runs`, { signal: this.signal });
  }

  cancel(id: string): Promise<CampaignStatus> {
    return this.call(`${campaignPath(id)}/cancel`, { method: "POST" });
  }

  private call<Reply>(path: string, options: RequestOptions = {}): Promise<Reply> {
    return this.transport.json(path, { ...options, signal: this.signal });
  }
}

function campaignPath(id: string): string {
  return `/campaigns/${encodeURIComponent(id)}`;
}
