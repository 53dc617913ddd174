import { writeSync } from "node:fs";

export type OutputName = "stdout" | "stderr";

const DESCRIPTORS: Record<OutputName, number> = { stdout: 1, stderr: 2 };
const RETRY_MILLISECONDS = 5;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

function writeAll(to: OutputName, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(DESCRIPTORS[to], bytes, written);
    } catch (error) {
      // A full pipe is waited for. Any other fault, such as a closed pipe, must not fail the run.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      Atomics.wait(sleeper, 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/**
 * Passes on this thread's output at once: by default, straight to the process's own. Node would hold back all but the first
 * line until the thread is idle, so what a run prints would appear only after it, and be lost if the thread ended first.
 */
export function deliverOutputAtOnce(deliver: (to: OutputName, bytes: Buffer) => void = writeAll): void {
  for (const to of ["stdout", "stderr"] as const) {
    process[to]._writev = (chunks, done): void => {
      for (const { chunk, encoding } of chunks) deliver(to, Buffer.from(chunk, encoding));
      done();
    };
  }
}
