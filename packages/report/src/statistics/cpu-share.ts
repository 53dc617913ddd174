import type { RunResult } from "@bafsa/campaign";

/** CPU and wall seconds may differ by this share of the wall seconds, or by this much in all. */
const FAIR_SHARE = 0.15;
const FAIR_SECONDS = 0.25;
/** Among runs shorter than this on average, those that were held up are the likeliest to have a CPU time at all. */
const SHORTEST_MEAN_SECONDS = 0.025;

/** A group of runs' CPU seconds for each wall second. The sums are whole microseconds, so they are exact in any order. */
export class CpuShare {
  runs = 0;
  #cpu = 0;
  #measured = 0;
  #wall = 0;

  add({ seconds, cpuSeconds }: RunResult): void {
    const wall = Math.round(seconds * 1e6);
    this.runs++;
    this.#wall += wall;
    if (cpuSeconds === undefined) return;
    this.#measured += wall;
    this.#cpu += Math.round(cpuSeconds * 1e6);
  }

  get seconds(): number {
    return this.#wall / 1e6;
  }

  /** Null unless most of the time was measured: of very short runs, only those that were held up have a CPU time. */
  get share(): number | null {
    return 2 * this.#measured > this.#wall ? this.#cpu / this.#measured : null;
  }
}

export interface TimedGroup {
  name: string;
  runs: number;
  seconds: number;
  share: number | null;
}

/** A warning for each direction in which some groups' CPU time is far from their wall time. */
export function cpuWarnings(groups: TimedGroup[]): string[] {
  const measurable = groups.filter(({ runs, seconds }) => seconds >= runs * SHORTEST_MEAN_SECONDS);
  const directions = [
    [-1, "less", "as on a busy machine, or when an algorithm waits"],
    [1, "more", "as when an algorithm uses several cores"],
  ] as const;
  return directions.flatMap(([sign, word, cause]) => {
    const excess = ({ share }: TimedGroup): number => sign * ((share ?? 1) - 1);
    const uneven = measurable.filter(
      (group) => excess(group) > FAIR_SHARE && excess(group) * group.seconds > FAIR_SECONDS,
    );
    if (uneven.length === 0) return [];
    const worst = uneven.reduce((worst, group) => (excess(group) > excess(worst) ? group : worst));
    const others = uneven.length > 1 ? `, the furthest of ${uneven.length} such cases` : "";
    return (
      `Runs had ${word} CPU time than wall time, ${cause}: ${Math.round(100 * (worst.share ?? 1))}% for ${worst.name}${others}. ` +
      "Times, and results under a time limit, may be unfair."
    );
  });
}
