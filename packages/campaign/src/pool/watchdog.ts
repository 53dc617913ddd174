import { ACTIVE_RUN, HEARTBEAT } from "./protocol.ts";

export const DEFAULT_HANG_SECONDS = 60;

/**
 * Calls `onHang` when the active run shows no sign of life, or runs far past its time limit, and returns the
 * function that ends the watch. It counts its own ticks, not the clock, so a suspended process blames no run.
 */
export function watchThread(
  control: Int32Array,
  hangSeconds: number,
  timeLimit: number | null,
  onHang: (reason: string) => void,
): () => void {
  const tick = Math.min(1, hangSeconds / 10);
  let run = 0;
  let heartbeat = 0;
  let running = 0;
  let silent = 0;
  const timer = setInterval(() => {
    const [nowRun, nowHeartbeat] = [Atomics.load(control, ACTIVE_RUN), Atomics.load(control, HEARTBEAT)];
    const sameRun = nowRun === run && run !== 0;
    running = sameRun ? running + tick : 0;
    silent = sameRun && nowHeartbeat === heartbeat ? silent + tick : 0;
    [run, heartbeat] = [nowRun, nowHeartbeat];
    if (silent >= hangSeconds) onHang(`the run hung: it did not respond for ${hangSeconds} s`);
    else if (timeLimit !== null && running >= 2 * timeLimit + hangSeconds)
      onHang(`the run went far past its time limit of ${timeLimit} s`);
  }, tick * 1000);
  return () => clearInterval(timer);
}
