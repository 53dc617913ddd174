const POLL_EVERY = 2 ** 15;
/** Several seconds. */
const WORK_LIMIT = 3e9;

/** Counts work in pairs looked at, so that giving up is reproducible, and polls for cancellation on the way. */
export class Meter {
  spent = 0;
  cancelled = false;
  private nextPoll = POLL_EVERY;
  private readonly poll: () => boolean;
  private readonly limit: number;

  constructor(poll: () => boolean = () => false, limit: number = WORK_LIMIT) {
    this.poll = poll;
    this.limit = limit;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent < this.nextPoll) return;
    this.nextPoll = this.spent + POLL_EVERY;
    this.cancelled ||= this.poll();
  }

  get exhausted(): boolean {
    return this.cancelled || this.spent > this.limit;
  }
}
