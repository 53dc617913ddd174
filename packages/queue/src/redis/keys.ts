/**
 * Every Redis key and channel, as docs/server/queue.md lists them. Keys are made of generated ids, hashes and numbers:
 * no text from a user ever becomes part of one.
 */
export class Keys {
  constructor(readonly prefix: string) {}

  get format(): string {
    return `${this.prefix}:format`;
  }
  /** Never stored. */
  get probe(): string {
    return `${this.prefix}:probe`;
  }
  get deleted(): string {
    return `${this.prefix}:deleted`;
  }
  get bull(): string {
    return `${this.prefix}:bull`;
  }
  get notices(): string {
    return `${this.prefix}:notices`;
  }
  get controls(): string {
    return `${this.prefix}:controls`;
  }
  get campaigns(): string {
    return `${this.prefix}:campaigns`;
  }
  get unsettled(): string {
    return `${this.prefix}:unsettled`;
  }
  get tunings(): string {
    return `${this.prefix}:tunings`;
  }
  get steps(): string {
    return `${this.prefix}:steps`;
  }
  get idempotency(): string {
    return `${this.prefix}:idempotency`;
  }
  get instances(): string {
    return `${this.prefix}:instances`;
  }
  get workers(): string {
    return `${this.prefix}:workers`;
  }
  get lease(): string {
    return `${this.prefix}:aggregator`;
  }
  get schedules(): string {
    return `${this.prefix}:schedules`;
  }
  get held(): string {
    return `${this.prefix}:held`;
  }
  get webhook(): string {
    return `${this.prefix}:webhook`;
  }
  get announcements(): string {
    return `${this.prefix}:announcements`;
  }
  get stalls(): string {
    return `${this.prefix}:stalls`;
  }
  get announcer(): string {
    return `${this.prefix}:announcer`;
  }
  schedule(id: string): string {
    return `${this.prefix}:schedule:${id}`;
  }
  scheduleManifest(id: string): string {
    return `${this.schedule(id)}:plan`;
  }
  scheduleHistory(id: string): string {
    return `${this.schedule(id)}:history`;
  }
  instance(hash: string): string {
    return `${this.prefix}:instance:${hash}`;
  }
  campaign(id: string): string {
    return `${this.prefix}:campaign:${id}`;
  }
  manifest(id: string): string {
    return `${this.campaign(id)}:manifest`;
  }
  results(id: string, cell: number | ""): string {
    return `${this.campaign(id)}:results:${cell}`;
  }
  failures(id: string): string {
    return `${this.campaign(id)}:failures`;
  }
  summary(id: string): string {
    return `${this.campaign(id)}:summary`;
  }
}
