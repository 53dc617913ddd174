import { join } from "node:path";
import {
  type CampaignData,
  checkFinishable,
  type LocalInstances,
  type Manifest,
  ResultFolder,
  readResultFolder,
  runCount,
} from "@bafsa/campaign";
import type { Executor } from "../campaigns/executor.ts";

export interface StepContext {
  dir: string;
  executor: Executor;
  instances: LocalInstances;
  signal: AbortSignal;
  /** Told the runs of all steps that have ended, whenever that changes. */
  onRuns(ended: number): void;
}

/** Runs a tuning's campaigns, several at a time, each into a result folder of its own. */
export class StepRunner {
  readonly #context: StepContext;
  readonly #ended = new Map<string, number>();
  readonly #running = new Set<Promise<unknown>>();
  readonly #halt = new AbortController();
  readonly #signal: AbortSignal;

  constructor(context: StepContext) {
    this.#context = context;
    this.#signal = AbortSignal.any([context.signal, this.#halt.signal]);
  }

  /** Resolves once every run has a result or has failed. A step's error ends the others too. */
  run(name: string, manifest: Manifest): Promise<CampaignData> {
    const finished = this.#complete(name, manifest);
    this.#running.add(finished.catch((error) => this.#halt.abort(error)));
    return finished;
  }

  /** Stops the steps that are still running, and waits until their folders are closed. */
  async close(): Promise<void> {
    this.#halt.abort();
    await Promise.all(this.#running);
    await this.#context.executor.close();
  }

  async #complete(name: string, manifest: Manifest): Promise<CampaignData> {
    const { executor, instances, onRuns } = this.#context;
    const signal = this.#signal;
    const count = ({ done, failed }: { done: number; failed: number }): void => {
      this.#ended.set(name, done + failed);
      onRuns([...this.#ended.values()].reduce((sum, runs) => sum + runs));
    };
    signal.throwIfAborted();
    const folder = await ResultFolder.open(join(this.#context.dir, name), manifest, executor.runsMade);
    // Failed runs are not tried again: later steps were chosen on the ground that they failed.
    const isOver = (): boolean => folder.done + folder.failed >= runCount(manifest);
    try {
      if (!isOver()) {
        // A new step of a stored tuning asks for the algorithm's version of that time.
        if (executor.runsMade === "here") checkFinishable(folder.dir, manifest, (cell, run) => folder.has(cell, run));
        await executor.execute(folder, instances, { signal, onProgress: count });
      }
      signal.throwIfAborted();
      if (!isOver()) throw new Error(`${manifest.name} was cancelled: run the same command again to resume the tuning`);
      count(folder);
    } finally {
      await folder.close();
    }
    return readResultFolder(folder.dir);
  }
}
