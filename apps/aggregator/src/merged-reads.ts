import type { RunsNotice } from "@bafsa/queue";

const RUNS_PER_READ = 500;

interface Read {
  cell: number;
  runs: number[];
}

/** The runs that notices name, gathered into few reads: a large fleet sends thousands of small notices a second. */
export function mergedReads(notices: RunsNotice[]): Read[] {
  const reads: Read[] = [];
  const latest = new Map<number, Read>();
  for (const { cell, recorded = [] } of notices) {
    for (const run of recorded) {
      let read = latest.get(cell);
      if (!read || read.runs.length === RUNS_PER_READ) {
        read = { cell, runs: [] };
        latest.set(cell, read);
        reads.push(read);
      }
      read.runs.push(run);
    }
  }
  return reads;
}
