import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "@bafsa/campaign";

export interface Usage {
  cpuSeconds: number;
  peakMegabytes: number;
}

export const BAFSA = join(packageRoot(), "bin", "bafsa.js");

/** The built form of bench/programs/NAME.ts. */
export function program(name: string): string {
  return join(packageRoot(), "build", "bench", "programs", `${name}.js`);
}

/** A Node process under measurement. It ends with the benchmark, however that ends. */
export class Process {
  readonly #child: ChildProcess;
  readonly #closed: Promise<unknown>;
  #output = "";

  constructor(file: string, args: (string | number)[], env: NodeJS.ProcessEnv = {}) {
    this.#child = fork(file, args.map(String), {
      execArgv: ["--import", pathToFileURL(program("probe")).href],
      env: { ...process.env, BAFSA_SERVER: undefined, ...env },
      silent: true,
    });
    this.#closed = once(this.#child, "close");
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.on("data", (text) => {
        this.#output += text;
        this.#child.emit("output");
      });
    }
  }

  async printed(pattern: RegExp): Promise<RegExpMatchArray> {
    for (;;) {
      const match = this.#output.match(pattern);
      if (match) return match;
      await this.#next("output");
    }
  }

  /** Since it started, all its threads included. */
  async usage(): Promise<Usage> {
    this.#child.send("usage");
    let answer: unknown;
    // A worker also says "ready" on this channel, which `bafsa up` waits for.
    do answer = await this.#next("message");
    while (answer === "ready");
    const { userCPUTime, systemCPUTime, maxRSS } = answer as NodeJS.ResourceUsage;
    return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: (maxRSS * 1024) / 1e6 };
  }

  async succeeded(): Promise<void> {
    await this.#closed;
    if (this.#child.exitCode !== 0) throw this.#ended();
  }

  async kill(): Promise<void> {
    this.#child.kill("SIGKILL");
    await this.#closed;
  }

  async #next(event: string): Promise<unknown> {
    const values = await Promise.race([once(this.#child, event), this.#closed.then(() => null)]);
    if (!values) throw this.#ended();
    return values[0];
  }

  #ended(): Error {
    return new Error(`${this.#child.spawnargs.slice(3).join(" ")} ended:\n${this.#output}`);
  }
}
