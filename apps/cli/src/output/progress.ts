import { type Progress, RecentRate } from "@bafsa/campaign";
import { printable, showDuration, showRate } from "@bafsa/report/formats/display";
import { StatusLine } from "./status-line.ts";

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
  readonly #line = new StatusLine((columns) => this.#text(columns));

  constructor(counts: Progress) {
    this.#counts = counts;
    this.#sample();
  }

  update(counts: Progress, remark = ""): void {
    this.#remark = remark && `  ${printable(remark)}`;
    this.#counts = counts;
  }

  stop(): void {
    this.#line.stop();
  }

  #sample(): number {
    return this.#rate.note(performance.now(), this.#counts.done + this.#counts.failed);
  }

  #text(columns: number | null): string {
    const text = progressText(this.#counts, this.#sample()) + this.#remark;
    if (columns === null) return text;
    const { done, failed, total } = this.#counts;
    const width = Math.max(0, Math.min(30, columns - 55 - this.#remark.length));
    const filled = Math.min(width, Math.floor((width * (done + failed)) / total));
    return `${"█".repeat(filled)}${"░".repeat(width - filled)} ${text}`;
  }
}
