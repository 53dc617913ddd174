import { type BoundRequest, distFile, type InstanceBound } from "@bafsa/campaign";
import { checkGeneratorSettings, isEncodedInstance } from "@bafsa/qkp";
import { loadInstance, type Store, type StoredInstance, storeInstance } from "@bafsa/queue";
import { Piscina } from "piscina";
import prepare, { type ParsedInstance, type ParseTask } from "./parse.task.ts";
import { accepted } from "./refusal.ts";
import type { VerifyTask } from "./verify.task.ts";

const IDLE_MS = 2000;

type AddedInstance = StoredInstance & Omit<ParsedInstance, "encoded">;

const QUICK_BYTES = 256 * 1024;

/** A small instance in binary form takes a millisecond, far less than starting the thread. */
function isQuick(task: ParseTask): boolean {
  return "bytes" in task && task.bytes.length <= QUICK_BYTES && isEncodedInstance(task.bytes);
}

/** Parses, generates and bounds instances, and checks solutions, on a thread, so that the API keeps answering. */
export class InstanceThread {
  // The thread ends when idle, which gives back the memory that a large file took.
  private readonly thread = new Piscina({
    filename: distFile("parse-task.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });

  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Store) {}

  /** One at a time, until it is stored: a small task can make a huge instance. Takes over the task's bytes. */
  async add(task: ParseTask): Promise<AddedInstance> {
    if ("generate" in task) checkGeneratorSettings(task.generate);
    const added = this.last.then(() => this.prepareAndStore(task));
    this.last = added.catch(() => {});
    return added;
  }

  private async prepareAndStore(task: ParseTask): Promise<AddedInstance> {
    const transferList = "bytes" in task ? [task.bytes.buffer] : [];
    const prepared: Awaited<ReturnType<typeof prepare>> = isQuick(task)
      ? await prepare(task)
      : await this.thread.run(task, { transferList });
    const { encoded, ...facts } = accepted(prepared);
    const stored = {
      hash: facts.hash,
      items: facts.items,
      bytes: encoded.length,
      ...(facts.rulesInWords && { hasRules: true }),
    };
    await storeInstance(this.store, stored, encoded);
    return { ...stored, ...facts };
  }

  async boundInstance(hash: string, request: BoundRequest): Promise<InstanceBound> {
    const task = { ...request, encoded: await loadInstance(this.store, hash) };
    return accepted<InstanceBound>(await this.thread.run(task, { filename: distFile("bound-task.js") }));
  }

  /** What is wrong with these results, if anything. */
  verify(task: VerifyTask): Promise<string | null> {
    return this.thread.run(task, { filename: distFile("verify-task.js") });
  }

  close(): Promise<void> {
    return this.thread.destroy();
  }
}
