const POLL_EVERY = 2 ** 15;
/** The most pairs that the minimum cuts of one bound look at: some tens of seconds. */
const PAIR_LIMIT = 3e9;
const NANOSECONDS_PER_PAIR = 10;

/**
 * Counts work, and polls for cancellation on the way. Work is never read from a clock, so whatever is steered by it can
 * be replayed. Its unit is about a nanosecond, except where `inPairs` made the meter.
 */
export class Meter {
  spent = 0;
  cancelled = false;
  private nextPoll = POLL_EVERY;
  private readonly poll: () => boolean;
  private readonly limit: number;

  constructor(poll: () => boolean = () => false, limit: number = Infinity) {
    this.poll = poll;
    this.limit = limit;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent < this.nextPoll) return;
    this.nextPoll = this.spent + POLL_EVERY;
    this.interrupted();
  }

  /** Polls now. A kernel, which counts its own work, calls this. */
  interrupted(): boolean {
    this.cancelled ||= this.poll();
    return this.cancelled;
  }

  get exhausted(): boolean {
    return this.cancelled || this.spent > this.limit;
  }

  /** A meter for the minimum cut, which counts the pairs that it looks at. It charges this one whenever it polls. */
  inPairs(): Meter {
    let charged = 0;
    const part: Meter = new Meter(() => {
      this.spend(NANOSECONDS_PER_PAIR * (part.spent - charged));
      charged = part.spent;
      return this.cancelled;
    }, PAIR_LIMIT);
    return part;
  }
}
