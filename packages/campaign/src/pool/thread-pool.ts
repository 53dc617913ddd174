import { createScratch, isProgramFile, type Scratch } from "@bafsa/solvers";
import { cellAt, runSeed } from "../plan/cells.ts";
import type { Manifest } from "../plan/manifest.ts";
import { thisHost } from "../run/host.ts";
import type { RunFailure, RunResult } from "../run/record.ts";
import { Attempts } from "./attempts.ts";
import { defaultMemoryMegabytes, MemoryGuard } from "./memory-guard.ts";
import type { Solver, ThreadResult } from "./protocol.ts";
import { sharedInstances } from "./shared-instances.ts";
import { SolverProcess } from "./solver-process.ts";
import { SolverThread, type ThreadOptions } from "./solver-thread.ts";

/** Ample for a child process to start. */
const RESTART_SECONDS = 2;

export interface PoolOptions extends ThreadOptions {
  threads: number;
  /** The most that the process and its children may hold: by default three quarters of the machine's memory. */
  memoryMegabytes?: number;
  loadInstance(hash: string): Promise<Uint8Array>;
}

export interface PoolTask {
  manifest: Manifest;
  cell: number;
  runs: readonly number[];
}

export interface TaskOptions {
  /** Stops the active run at once and drops it. */
  signal?: AbortSignal;
  /** Ends the call after the active run. */
  yieldSignal?: AbortSignal;
  /** Ends the call after the run that is active when this much time has passed. */
  sliceSeconds?: number;
  /** The runs may have killed a process before, so they get one of their own. */
  isolated?: boolean;
  /** A run is made again, because the machine was suspended during it. */
  onSuspended?(reason: string): void;
  onResults(results: RunResult[]): void;
  onFailure(failure: RunFailure): void;
}

/** One call of `run`. */
interface Call {
  thread: Solver | null;
  cancelled: boolean;
  /** Aborted by a cancel or a yield: no further run is to start. */
  ending: AbortController;
}

/**
 * Threads start when first needed, and are replaced after a fault. Users' code can kill its process, so in a pool with
 * modules each thread has a child process to itself.
 */
export class ThreadPool {
  readonly #options: PoolOptions;
  readonly #instance: (hash: string) => Promise<Uint8Array>;
  readonly #memory: MemoryGuard;
  readonly #host = thisHost();
  readonly #idle: Solver[] = [];
  readonly #waiting = new Set<() => void>();
  readonly #calls = new Map<Promise<void>, () => void>();
  readonly #isolated: boolean;
  readonly #scratch: Scratch | undefined;
  #busy = 0;
  #closed = false;
  #cause: unknown;

  constructor(options: PoolOptions) {
    if (!Number.isInteger(options.threads) || options.threads < 1)
      throw new RangeError(`A pool needs 1 thread or more, not ${options.threads}`);
    const { modules = [], memoryMegabytes = defaultMemoryMegabytes() } = options;
    this.#scratch = modules.some(isProgramFile) ? createScratch() : undefined;
    this.#options = { ...options, programs: this.#scratch && { scratch: this.#scratch.path, memoryMegabytes } };
    this.#isolated = modules.length > 0;
    this.#memory = new MemoryGuard(memoryMegabytes);
    this.#instance = sharedInstances((hash) => options.loadInstance(hash));
  }

  get threads(): number {
    return this.#options.threads;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** The error for which the pool was closed, if there was one. */
  get cause(): unknown {
    return this.#cause;
  }

  /** Starts the threads ahead of the first tasks. To be called before any. */
  async warm(): Promise<void> {
    while (this.#idle.length < this.#options.threads) this.#idle.push(this.#start(this.#isolated));
    await Promise.all(this.#idle.map((thread) => thread.started));
  }

  /**
   * Runs a task on one thread, waiting for one if need be. Each run is reported at most once, and one that is not
   * reported is not done. Rejects only for trouble that is no run's fault, such as an instance that cannot be loaded.
   */
  async run(task: PoolTask, options: TaskOptions): Promise<void> {
    const { signal, yieldSignal } = options;
    if (this.#closed || signal?.aborted || yieldSignal?.aborted) return;
    const call: Call = { thread: null, cancelled: false, ending: new AbortController() };
    const onYield = (): void => {
      call.ending.abort();
      call.thread?.yield();
    };
    const onCancel = (): void => {
      call.cancelled = true;
      call.ending.abort();
      call.thread?.cancel();
    };
    signal?.addEventListener("abort", onCancel);
    yieldSignal?.addEventListener("abort", onYield);
    const finished = this.#occupy(call, task, options);
    this.#calls.set(finished, onCancel);
    try {
      await finished;
    } finally {
      this.#calls.delete(finished);
      signal?.removeEventListener("abort", onCancel);
      yieldSignal?.removeEventListener("abort", onYield);
    }
  }

  /** Cancels every call and ends every thread. */
  async close(cause?: unknown): Promise<void> {
    if (!this.#closed) this.#cause = cause;
    this.#closed = true;
    for (const cancel of this.#calls.values()) cancel();
    await Promise.allSettled(this.#calls.keys());
    this.#memory.close();
    await Promise.all(this.#idle.splice(0).map((thread) => thread.end("the pool was closed")));
    this.#scratch?.remove();
  }

  #start(isolated: boolean): Solver {
    return isolated ? new SolverProcess(this.#options) : new SolverThread(this.#options);
  }

  async #occupy(call: Call, task: PoolTask, options: TaskOptions): Promise<void> {
    const ended = new Promise<null>((resolve) => call.ending.signal.addEventListener("abort", () => resolve(null)));
    if (!(await this.#takeTurn(call.ending.signal))) return;
    const borrowsProcess = options.isolated && !this.#isolated;
    try {
      const content = await Promise.race([this.#instance(cellAt(task.manifest, task.cell).instance.hash), ended]);
      if (!borrowsProcess) call.thread = this.#idle.pop() ?? null;
      if (content) await this.#attempt(call, task, content, options);
    } finally {
      if (borrowsProcess) await call.thread?.end("its task is over");
      else if (call.thread?.usable) this.#idle.push(call.thread);
      call.thread = null;
      const [next] = this.#waiting;
      if (next) next();
      else this.#busy--;
    }
  }

  /** False if the call ended while it waited. */
  async #takeTurn(ending: AbortSignal): Promise<boolean> {
    if (this.#busy < this.#options.threads) {
      this.#busy++;
      return true;
    }
    return new Promise((resolve) => {
      const leave = (granted: boolean): void => {
        this.#waiting.delete(grant);
        resolve(granted);
      };
      const grant = (): void => leave(true);
      this.#waiting.add(grant);
      ending.addEventListener("abort", () => leave(false));
    });
  }

  async #attempt(
    call: Call,
    { manifest, cell, runs }: PoolTask,
    content: Uint8Array,
    options: TaskOptions,
  ): Promise<void> {
    const host = this.#host;
    const attempts = new Attempts(runs);
    let deadline = performance.now() / 1000 + (options.sliceSeconds ?? Infinity);
    while (attempts.pending.size > 0 && (await this.#memory.admit(attempts.alone, call.ending.signal))) {
      const next = attempts.next();
      const seeds = next.map((run) => runSeed(manifest, cell, run));
      const start = performance.now() / 1000;
      const sliceSeconds = deadline - start;
      const fault = await this.#memory.watch(() => {
        if (!call.thread?.usable) call.thread = this.#start(this.#isolated || !!options.isolated);
        const done = call.thread.work(
          { ...cellAt(manifest, cell), content, runs: next, seeds, sliceSeconds },
          (texts) => {
            const results = texts.map((json): ThreadResult => JSON.parse(json));
            for (const { run } of results) attempts.pending.delete(run);
            options.onResults(results.map((result) => Object.assign(result, { host })));
          },
        );
        // An order given while the turn was being granted found no thread at work.
        if (call.cancelled) call.thread.cancel();
        else if (call.ending.signal.aborted) call.thread.yield();
        return { thread: call.thread, done };
      });
      if (call.cancelled) return;
      const failure = attempts.settle(next, fault);
      const now = performance.now() / 1000;
      if (failure) options.onFailure({ cell, ...failure, host });
      else if (fault?.kind === "suspended") options.onSuspended?.(fault.reason);
      // A dead process took results with it. There must be time to make those runs again, and reach the one that killed it.
      else if (fault?.kind === "died") deadline = Math.max(deadline, now + 2 * (now - start) + RESTART_SECONDS);
      // A fault is settled whatever the slice, or its count of attempts would start again in each call.
      if ((failure || !fault) && now >= deadline) return;
    }
  }
}
