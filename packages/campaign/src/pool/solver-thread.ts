import { Worker } from "node:worker_threads";
import { messageOf } from "@bafsa/qkp";
import { distFile } from "../installation.ts";
import {
  ACTIVE_RUN,
  type Assignment,
  CANCEL,
  CARRY_ON,
  ORDER,
  SLOTS,
  type ThreadMessage,
  type ThreadResult,
  type ThreadSetup,
  YIELD,
} from "./protocol.ts";
import { watchThread } from "./watchdog.ts";

export interface ThreadOptions {
  /** Files whose default exports join the table of algorithms. */
  modules?: readonly string[];
  /** How long a run may go without calling `cancelled`: 60 by default. */
  hangSeconds?: number;
  /** Each thread's JavaScript heap: 2048 by default. Typed arrays and WebAssembly memory are outside it. */
  heapMegabytes?: number;
  /** Lets the services on the same machine go first whenever they have something to do. */
  polite?: boolean;
}

/** What broke a thread. The run is zero if none had started. */
export interface Fault {
  run: number;
  reason: string;
}

interface Listener {
  message(message: ThreadMessage): void;
  exit(): void;
}

const CANCEL_GRACE_MILLISECONDS = 250;

/** The pool's handle on one thread. A thread is never used again after a fault. */
export class SolverThread {
  /** Resolves once it has loaded its code, or has died trying. */
  readonly started: Promise<unknown>;
  readonly #control = new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT));
  readonly #worker: Worker;
  readonly #hangSeconds: number;
  #listener: Listener | null = null;
  #cancelTimer: NodeJS.Timeout | undefined;
  #endedBy: string | null = null;

  constructor({ modules = [], hangSeconds = 60, heapMegabytes = 2048, polite = false }: ThreadOptions) {
    this.#hangSeconds = hangSeconds;
    this.#worker = new Worker(distFile("thread.js"), {
      workerData: { control: this.#control, modules, polite } satisfies ThreadSetup,
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 12 },
    });
    this.started = new Promise((resolve) => this.#worker.once("message", resolve).once("exit", resolve));
    this.#worker.on("message", (message) => this.#listener?.message(message));
    this.#worker.on("error", (error: NodeJS.ErrnoException) => {
      this.#endedBy ??=
        error?.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? `the run ran out of memory (${heapMegabytes} MB of heap)`
          : messageOf(error);
    });
    this.#worker.on("exit", (code) => {
      this.#endedBy ??= `the thread exited with code ${code}`;
      this.#listener?.exit();
    });
  }

  get usable(): boolean {
    return this.#endedBy === null;
  }

  /** Resolves once the thread is idle or gone. It rejects only with what `onResults` throws. */
  async work(assignment: Assignment, onResults: (results: ThreadResult[]) => void): Promise<Fault | null> {
    Atomics.store(this.#control, ORDER, CARRY_ON);
    Atomics.store(this.#control, ACTIVE_RUN, 0);
    const endWatch = watchThread(
      this.#control,
      this.#hangSeconds,
      assignment.configuration.timeLimit,
      (reason) => void this.end(reason),
    );
    try {
      return await new Promise((resolve, reject) => {
        this.#listener = {
          message: ({ results, last, error }) => {
            try {
              if (results.length > 0) onResults(results.map((json) => JSON.parse(json)));
              if (error !== undefined) void this.end(error);
              else if (last) resolve(null);
            } catch (thrown) {
              this.#listener = null;
              void this.end("its results could not be stored");
              reject(thrown);
            }
          },
          exit: () => resolve({ run: Atomics.load(this.#control, ACTIVE_RUN), reason: String(this.#endedBy) }),
        };
        this.#worker.postMessage(assignment);
      });
    } finally {
      endWatch();
      clearTimeout(this.#cancelTimer);
      this.#cancelTimer = undefined;
      this.#listener = null;
    }
  }

  /** Ends the assignment after the active run. */
  yield(): void {
    Atomics.compareExchange(this.#control, ORDER, CARRY_ON, YIELD);
  }

  /** Drops the active run, by force if it does not listen. */
  cancel(): void {
    if (!this.#listener) return;
    Atomics.store(this.#control, ORDER, CANCEL);
    this.#cancelTimer ??= setTimeout(() => void this.end("it was cancelled"), CANCEL_GRACE_MILLISECONDS);
  }

  async end(reason: string): Promise<void> {
    this.#endedBy ??= reason;
    await this.#worker.terminate();
  }
}
