import { type Appraisal, type AppraisalRequest, distFile } from "@bafsa/campaign";
import { checkGeneratorSettings, isEncodedInstance } from "@bafsa/qkp";
import { loadInstance, type Store, type StoredInstance, storeInstance } from "@bafsa/queue";
import { Piscina } from "piscina";
import prepare, { type IntakeTask, type Prepared } from "./intake-thread.ts";
import { accepted } from "./refusal.ts";
import type { VerifyTask } from "./verify-thread.ts";

const IDLE_MS = 2000;

type Admitted = StoredInstance & Omit<Prepared, "encoded">;

const QUICK_BYTES = 256 * 1024;

/** A small instance in binary form takes a millisecond, far less than starting the thread. */
function isQuick(task: IntakeTask): boolean {
  return "bytes" in task && task.bytes.length <= QUICK_BYTES && isEncodedInstance(task.bytes);
}

/** Parses or generates instances on a thread, so that the API keeps answering, and stores them. */
export class Intake {
  // The thread ends when idle, which gives back the memory that a large file took.
  private readonly thread = new Piscina({
    filename: distFile("intake-thread.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });

  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Store) {}

  /** One at a time, until it is stored: a small task can make a huge instance. Takes over the task's bytes. */
  async admit(task: IntakeTask): Promise<Admitted> {
    if ("generate" in task) checkGeneratorSettings(task.generate);
    const admitted = this.last.then(() => this.prepareAndStore(task));
    this.last = admitted.catch(() => {});
    return admitted;
  }

  private async prepareAndStore(task: IntakeTask): Promise<Admitted> {
    const transferList = "bytes" in task ? [task.bytes.buffer] : [];
    const prepared: ReturnType<typeof prepare> = isQuick(task)
      ? prepare(task)
      : await this.thread.run(task, { transferList });
    const { encoded, ...facts } = accepted(prepared);
    const stored = { hash: facts.hash, items: facts.items, bytes: encoded.length };
    await storeInstance(this.store, stored, encoded);
    return { ...stored, ...facts };
  }

  async appraise(hash: string, request: AppraisalRequest): Promise<Appraisal> {
    const task = { ...request, encoded: await loadInstance(this.store, hash) };
    return accepted<Appraisal>(await this.thread.run(task, { filename: distFile("appraise-thread.js") }));
  }

  /** What is wrong with these results, if anything. */
  verify(task: VerifyTask): Promise<string | null> {
    return this.thread.run(task, { filename: distFile("verify-thread.js") });
  }

  close(): Promise<void> {
    return this.thread.destroy();
  }
}
