// The entry point of a solver thread.
import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { decodeInstance, type Instance, messageOf } from "@bafsa/qkp";
import { parseWith } from "@bafsa/qkp/input/parse";
import { isProgram, loadAlgorithms, type ProgramHost } from "@bafsa/solvers";
import * as z from "zod";
import { BoundedCache } from "../bounded-cache.ts";
import { executeProgram, executeRun, finalBound, type RunOutcome } from "../run/execute.ts";
import { runResultSchema } from "../run/record.ts";
import { SuspensionMeter } from "../run/suspension.ts";
import { findAlgorithm, withNewParameters } from "../spec/configurations.ts";
import { deliverOutputAtOnce } from "./direct-output.ts";
import {
  ACTIVE_RUN,
  type Assignment,
  CANCEL,
  CARRY_ON,
  HEARTBEAT,
  ORDER,
  type ThreadMessage,
  type ThreadSetup,
} from "./protocol.ts";

const CHUNK_MILLISECONDS = 100;
const CHUNK_RUNS = 250;
const NICENESS = 10;
const LOWEST_PRIORITY = 19;

const { control, pulse, modules, polite, programs } = workerData as ThreadSetup;
deliverOutputAtOnce();
const table = await loadAlgorithms(modules);
// Only on Linux is a priority the thread's own, and not the whole process's.
if (polite && process.platform === "linux") setPriority(Math.min(LOWEST_PRIORITY, getPriority() + NICENESS));
const resultSchema = z.compile(runResultSchema.omit({ host: true }));
// Solvers key what they derive from an instance by the object, so the same object is kept for the next task.
// A tuning's steps come back to the same instances again and again.
const instances = new BoundedCache<Instance>({ bytes: 16 * 2 ** 20, entries: 16 });
let unsent: ThreadMessage["results"] = [];
let sentAt = 0;

type Ending = Pick<ThreadMessage, "error" | "suspendedSeconds">;

function send(last: boolean, ending?: Ending): void {
  parentPort?.postMessage({ results: unsent, last, ...ending } satisfies ThreadMessage);
  unsent = [];
  sentAt = performance.now();
}

function sendIfDue(): void {
  if (unsent.length >= CHUNK_RUNS || (unsent.length > 0 && performance.now() - sentAt >= CHUNK_MILLISECONDS))
    send(false);
}

function poll(meter: SuspensionMeter): boolean {
  Atomics.add(control, HEARTBEAT, 1);
  // Short runs' results must not wait for the end of a long run that follows them.
  sendIfDue();
  return meter.poll() || Atomics.load(control, ORDER) === CANCEL;
}

async function work({
  instance: { hash, capacity, target, upperBound, boundMethod },
  configuration: stored,
  content,
  runs,
  seeds,
  sliceSeconds,
}: Assignment): Promise<Ending | undefined> {
  const configuration = withNewParameters(stored);
  const algorithm = findAlgorithm(configuration.algorithm, table);
  if (algorithm.version !== configuration.version) {
    throw new Error(
      `the campaign needs version ${configuration.version} of ${algorithm.name}, and this is version ${algorithm.version}`,
    );
  }
  const instance = instances.get(hash) ?? decodeInstance(content);
  instances.set(hash, instance, content.length);
  sentAt = performance.now();
  const deadline = sentAt + sliceSeconds * 1000;
  for (const [index, run] of runs.entries()) {
    Atomics.store(control, ACTIVE_RUN, run);
    const meter = new SuspensionMeter(pulse, configuration.timeLimit);
    const cancelled = (): boolean => poll(meter);
    let outcome: RunOutcome;
    try {
      const request = { configuration, instance, capacity, seed: seeds[index], target, cancelled };
      outcome = isProgram(algorithm)
        ? await executeProgram(algorithm, request, programs as ProgramHost)
        : executeRun(Object.assign(request, { algorithm }));
    } catch (error) {
      // A search that was told to give up may do so by throwing.
      if (meter.poll()) return { suspendedSeconds: meter.spoiledBy(0) };
      throw error;
    }
    if (Atomics.load(control, ORDER) === CANCEL) return;
    const suspendedSeconds = meter.spoiledBy(outcome.seconds);
    if (suspendedSeconds > 0) return { suspendedSeconds };
    const result = Object.assign(outcome, finalBound(outcome, { upperBound, boundMethod }), { run });
    if (result.noSolution) result.value = 0;
    // A malformed result fails its run here, before it can make a stored campaign unreadable.
    unsent.push(JSON.stringify(parseWith(resultSchema, result, "the algorithm's result")));
    if (Atomics.load(control, ORDER) !== CARRY_ON || performance.now() >= deadline) return;
    sendIfDue();
  }
}

parentPort?.on("message", async (assignment: Assignment) => {
  try {
    send(true, await work(assignment));
  } catch (error) {
    send(true, { error: messageOf(error) });
  }
});
// Tells the pool that this thread has started.
send(false);
