const REDRAW_MS = 100;
const LOG_MS = 5000;

/** On a terminal, a line on stderr that is redrawn in place; in a log, a plain line every few seconds. */
export class StatusLine {
  readonly #timer: NodeJS.Timeout;
  readonly #stream = process.stderr;
  readonly #live = process.stderr.isTTY && process.env.TERM !== "dumb";
  #drawn = false;

  /** `textOf` is given the terminal's width, or null in a log. It gives null when there is nothing to show. */
  constructor(textOf: (columns: number | null) => string | null) {
    this.#timer = setInterval(() => this.#draw(textOf), this.#live ? REDRAW_MS : LOG_MS).unref();
  }

  /** Makes way for other output. The line comes back when it is next drawn. */
  clear(): void {
    if (this.#drawn) this.#stream.write("\r\u001b[K");
    this.#drawn = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  #draw(textOf: (columns: number | null) => string | null): void {
    const columns = (this.#stream.columns || 80) - 1;
    const text = textOf(this.#live ? columns : null);
    if (text === null) return;
    this.#stream.write(this.#live ? `\r${text.slice(0, columns)}\u001b[K` : `${text}\n`);
    this.#drawn = this.#live;
  }
}
