import type { Progress } from "@bafsa/campaign";
import { showDuration } from "@bafsa/report/figures";

const REDRAW_MS = 100;
const LOG_MS = 5000;
const RATE_WINDOW_MS = 60_000;

/** `rate` is in runs a second, and 0 while unknown. */
export function progressText({ done, failed, total }: Progress, rate: number): string {
  const ended = done + failed;
  const parts = [`${Math.floor((100 * ended) / total)}%`, `${ended}/${total} runs`];
  if (failed > 0) parts.push(`${failed} failed`);
  if (rate > 0) {
    parts.push(rate >= 1 ? `${rate.toFixed(rate < 100 ? 1 : 0)} runs/s` : `${(1 / rate).toFixed(1)} s/run`);
    parts.push(`${showDuration((total - ended) / rate)} left`);
  }
  return parts.join("  ");
}

/** On a terminal, a bar that is redrawn in place; in a log, a plain line every few seconds. */
export class ProgressMeter {
  #counts: Progress;
  /** When the count of ended runs was seen to change. Runs of an earlier sitting are in the first, so not in the rate. */
  readonly #samples: { time: number; ended: number }[] = [];
  readonly #timer: NodeJS.Timeout;
  readonly #stream = process.stderr;
  readonly #live = process.stderr.isTTY && process.env.TERM !== "dumb";

  constructor(counts: Progress) {
    this.#counts = counts;
    this.#sample();
    this.#timer = setInterval(() => this.#draw(), this.#live ? REDRAW_MS : LOG_MS).unref();
  }

  update(counts: Progress): void {
    this.#counts = counts;
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#live) this.#stream.write("\r\u001b[K");
  }

  /** Notes the present count, and returns the recent rate. */
  #sample(): number {
    const samples = this.#samples;
    const now = { time: performance.now(), ended: this.#counts.done + this.#counts.failed };
    if (samples.at(-1)?.ended !== now.ended) samples.push(now);
    // Runs longer than the window keep enough samples to give a steady rate.
    while (samples.length > 20 && now.time - samples[0].time > RATE_WINDOW_MS) samples.shift();
    const [first, last] = [samples[0], samples[samples.length - 1]];
    return first === last ? 0 : (1000 * (last.ended - first.ended)) / (last.time - first.time);
  }

  #draw(): void {
    const text = progressText(this.#counts, this.#sample());
    if (!this.#live) {
      this.#stream.write(`${text}\n`);
      return;
    }
    const { done, failed, total } = this.#counts;
    const columns = (this.#stream.columns || 80) - 1;
    const width = Math.max(0, Math.min(30, columns - 55));
    const filled = Math.min(width, Math.floor((width * (done + failed)) / total));
    const line = `${"█".repeat(filled)}${"░".repeat(width - filled)} ${text}`;
    this.#stream.write(`\r${line.slice(0, columns)}\u001b[K`);
  }
}
