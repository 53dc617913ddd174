// Preloaded into workers. A solver thread waits at each look at the clock, so a campaign lasts long enough to be hit
// on any machine, uses little processor time, and gives the same records.
import { isMainThread } from "node:worker_threads";

if (!isMainThread) {
  const never = new Int32Array(new SharedArrayBuffer(4));
  const now = performance.now.bind(performance);
  performance.now = () => {
    Atomics.wait(never, 0, 0, 1);
    return now();
  };
}
