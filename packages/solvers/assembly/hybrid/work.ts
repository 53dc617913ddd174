// Work is counted in steps of about a nanosecond, and never read from a clock, so that a run can be replayed.
import { interrupted } from "./host";

const WORK_PER_POLL: i64 = 4_000_000;

export let work: i64 = 0;
/** The solutions visited: one for a construction, and one for each move of a walk. */
export let evaluations: f64 = 0;
/** Once set, long loops end early and the iteration is thrown away. */
export let abandoned = false;
let nextPoll: i64 = 0;

export function resetWork(): void {
  work = 0;
  evaluations = 0;
  abandoned = false;
  nextPoll = WORK_PER_POLL;
}

export function spend(steps: i32): void {
  work += steps;
  if (work < nextPoll) return;
  nextPoll = work + WORK_PER_POLL;
  if (!abandoned) abandoned = interrupted();
}

export function countEvaluation(): void {
  evaluations++;
}
