import { type Progress, RecentRate } from "@bafsa/campaign";
import { printable, showDuration, showRate } from "@bafsa/report/formats/display";

const REDRAW_MS = 100;
const LOG_MS = 5000;

export const STOPPED_EARLY = "Stopped before the end. The runs done are kept: run the same command again to resume.";

export function say(message: string): void {
  console.error(printable(message));
}

/** `rate` is in runs a second, and 0 while unknown. */
export function progressText({ done, failed, total }: Progress, rate: number): string {
  const ended = done + failed;
  const parts = [`${Math.floor((100 * ended) / total)}%`, `${ended}/${total} runs`];
  if (failed > 0) parts.push(`${failed} failed`);
  if (rate > 0) parts.push(showRate(rate), `${showDuration((total - ended) / rate)} left`);
  return parts.join("  ");
}

/** On a terminal, a bar that is redrawn in place; in a log, a plain line every few seconds. */
export class ProgressMeter {
  #counts: Progress;
  #remark = "";
  readonly #rate = new RecentRate();
  readonly #timer: NodeJS.Timeout;
  readonly #stream = process.stderr;
  readonly #live = process.stderr.isTTY && process.env.TERM !== "dumb";

  constructor(counts: Progress) {
    this.#counts = counts;
    this.#sample();
    this.#timer = setInterval(() => this.#draw(), this.#live ? REDRAW_MS : LOG_MS).unref();
  }

  update(counts: Progress, remark = ""): void {
    this.#remark = remark && `  ${printable(remark)}`;
    this.#counts = counts;
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#live) this.#stream.write("\r\u001b[K");
  }

  #sample(): number {
    return this.#rate.note(performance.now(), this.#counts.done + this.#counts.failed);
  }

  #draw(): void {
    const text = progressText(this.#counts, this.#sample()) + this.#remark;
    if (!this.#live) {
      this.#stream.write(`${text}\n`);
      return;
    }
    const { done, failed, total } = this.#counts;
    const columns = (this.#stream.columns || 80) - 1;
    const width = Math.max(0, Math.min(30, columns - 55 - this.#remark.length));
    const filled = Math.min(width, Math.floor((width * (done + failed)) / total));
    const line = `${"█".repeat(filled)}${"░".repeat(width - filled)} ${text}`;
    this.#stream.write(`\r${line.slice(0, columns)}\u001b[K`);
  }
}
