import { openSync, readSync } from "node:fs";

interface CpuClock {
  /** The processor time that the calling thread has used. */
  seconds(): number;
  /** A shorter run gets no figure. */
  shortestRun: number;
}

interface Reading {
  wall: number;
  cpu: number;
}

/** A reading costs as much as a short run, so runs that start within this time share one. */
const FRESH_SECONDS = 0.005;

/** Linux counts in nanoseconds. */
function schedulerClock(): CpuClock | null {
  try {
    const file = openSync("/proc/thread-self/schedstat", "r");
    const bytes = Buffer.alloc(64);
    const seconds = (): number => {
      // The count is up to a scheduler tick old, unless this call has just brought it up to date.
      process.cpuUsage();
      return Number.parseInt(bytes.toString("latin1", 0, readSync(file, bytes, 0, bytes.length, 0)), 10) / 1e9;
    };
    return seconds() > 0 ? { seconds, shortestRun: 0.01 } : null;
  } catch {
    return null;
  }
}

/** Newer releases of Node have one on every system. On Windows it moves in steps of 16 ms. */
function nodeClock(): CpuClock | null {
  const { threadCpuUsage } = process as { threadCpuUsage?: () => NodeJS.CpuUsage };
  if (!threadCpuUsage) return null;
  const seconds = (): number => {
    const { user, system } = threadCpuUsage();
    return (user + system) / 1e6;
  };
  return { seconds, shortestRun: 0.25 };
}

let clock: CpuClock | null | undefined;
let latest: Reading = { wall: -Infinity, cpu: 0 };

function wallSeconds(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds + nanoseconds / 1e9;
}

/** To be called before a search, for `cpuSecondsSince`. */
export function readCpuClock(): Reading {
  if (clock === undefined) clock = schedulerClock() ?? nodeClock();
  const wall = wallSeconds();
  if (clock && wall - latest.wall > FRESH_SECONDS) latest = { wall, cpu: clock.seconds() };
  return latest;
}

/**
 * The part of a search's `seconds` that this thread spent on a processor, or null if that cannot be measured.
 * An algorithm leaves its preparation out of `seconds`, so the thread's share since `start` is applied to them.
 */
export function cpuSecondsSince(start: Reading, seconds: number): number | null {
  if (!clock || seconds < clock.shortestRun) return null;
  const wall = wallSeconds() - start.wall;
  return wall < clock.shortestRun ? null : seconds * Math.min(1, (clock.seconds() - start.cpu) / wall);
}
