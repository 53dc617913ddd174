import { interrupted } from "./host";

let interval: u32 = 1;
let countdown: u32 = 1;

export function setPollInterval(steps: u32): void {
  interval = steps;
  countdown = steps;
}

/** Called at each step (one fish's trial point or visual); asks the host once in an interval. */
export function mustStop(): bool {
  if (--countdown) return false;
  countdown = interval;
  return interrupted();
}
