/** Long enough to make a job's cost negligible, short enough to keep tables live and campaigns taking turns. */
const BATCH_SECONDS = 0.4;
/** Batches lengthen in a large fleet, so that all its threads together end no more than this many a second. */
const BATCHES_PER_SECOND = 500;
const MAX_BATCH_RUNS = 2000;
/** What a run costs beyond its search: checking, packing and storing it. */
const RUN_OVERHEAD_SECONDS = 30e-6;
/** Batches queued for each thread while they are short, so that no thread waits for the aggregator. */
const SHORT_BATCH_DEPTH = 2;

function batchSeconds(fleetThreads: number): number {
  return Math.max(BATCH_SECONDS, fleetThreads / BATCHES_PER_SECOND);
}

/** How long a campaign's runs take, and the batch sizes and queue depth that follow. */
export class Pace {
  private readonly cells = new Map<number, { runs: number; seconds: number }>();
  /** For each configuration, the sums of the cell that was timed last. */
  private readonly latest = new Map<number, { runs: number; seconds: number }>();
  private lastRunSeconds = Infinity;
  private lastRunAt = -Infinity;

  constructor(private readonly configurations: number) {}

  addRun(cell: number, seconds: number): void {
    const sums = this.cells.get(cell) ?? { runs: 0, seconds: 0 };
    sums.runs++;
    sums.seconds += seconds;
    this.cells.set(cell, sums);
    this.latest.set(cell % this.configurations, sums);
    this.lastRunSeconds = seconds;
  }

  /** Runs have just arrived from a worker. */
  touch(now: number): void {
    this.lastRunAt = now;
  }

  /**
   * A cell not yet timed is taken to be like its configuration's last one, and failing that gets single runs. A bad
   * guess costs little, since workers cut slow batches short. Batches shrink toward the end, so that threads end together.
   */
  batchSize(cell: number, freeRuns: number, fleetThreads: number): number {
    const sums = this.cells.get(cell) ?? this.latest.get(cell % this.configurations);
    if (!sums) return 1;
    const fitting = batchSeconds(fleetThreads) / (sums.seconds / sums.runs + RUN_OVERHEAD_SECONDS);
    return Math.max(1, Math.floor(Math.min(fitting, MAX_BATCH_RUNS, freeRuns / (2 * Math.max(1, fleetThreads)))));
  }

  /** Long runs are never queued ahead: they would take over the threads that other campaigns give up. */
  batchesPerThread(now: number, fleetThreads: number): number {
    const short = 2.5 * batchSeconds(fleetThreads);
    return this.lastRunSeconds < short && now - this.lastRunAt < short * 1000 ? SHORT_BATCH_DEPTH : 1;
  }
}
