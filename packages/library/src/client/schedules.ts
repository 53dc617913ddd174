import type { Manifest } from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import type { ScheduleInput, ScheduleStatus, Tick } from "@bafsa/queue";
import { Transport } from "./transport.ts";

/** The schedule routes of a bafsa server. */
export class ScheduleClient {
  private readonly transport: Transport;

  constructor(
    url: string,
    {
      token,
    }: {
      /** The server's access token. By default, the environment variable BAFSA_TOKEN. */
      token?: string;
    } = {},
  ) {
    this.transport = new Transport(url, token);
  }

  /** Schedules a campaign, to start by cron or once. */
  add(options: ScheduleInput, campaign: Manifest): Promise<ScheduleStatus> {
    return this.transport.json("/schedules", { method: "POST", json: { ...options, campaign } });
  }

  /** The schedules with their next times, newest first. */
  async list(): Promise<ScheduleStatus[]> {
    return (await this.transport.json<{ schedules: ScheduleStatus[] }>("/schedules")).schedules;
  }

  /** Finds a schedule by its id, or by a name that no other has. */
  async find(reference: string): Promise<ScheduleStatus> {
    const all = await this.list();
    const named = all.filter(({ name }) => name === reference);
    const schedule = all.find(({ id }) => id === reference) ?? (named.length === 1 ? named[0] : null);
    if (schedule) return schedule;
    const quoted = JSON.stringify(reference);
    if (named.length === 0) throw new InputError(`there is no schedule ${quoted}; "bafsa schedule list" shows them`);
    throw new InputError(`several schedules are named ${quoted}: give one of ${named.map(({ id }) => id).join(", ")}`);
  }

  /** The last `limit` times that a schedule was due, newest first, each with its campaign or why it had none. */
  async history(id: string, limit: number): Promise<Tick[]> {
    return (await this.transport.json<{ ticks: Tick[] }>(`${schedulePath(id)}/history`, { query: { limit } })).ticks;
  }

  /** Pauses or resumes a schedule. */
  change(id: string, action: "pause" | "resume"): Promise<ScheduleStatus> {
    return this.transport.json(`${schedulePath(id)}/${action}`, { method: "POST" });
  }

  /** Starts an extra campaign of a schedule now. */
  trigger(id: string): Promise<Tick> {
    return this.transport.json(`${schedulePath(id)}/trigger`, { method: "POST" });
  }

  /** Removes a schedule and its history. Its campaigns stay. */
  remove(id: string): Promise<{
    /** The id of the removed schedule. */
    id: string;
  }> {
    return this.transport.json(schedulePath(id), { method: "DELETE" });
  }
}

function schedulePath(id: string): string {
  return `/schedules/${encodeURIComponent(id)}`;
}
