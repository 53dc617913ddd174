import type { RunResult } from "@bafsa/campaign";
import { BOUND_METHODS, type Improvement } from "@bafsa/qkp";
import { Packr } from "msgpackr";

const RESULT_FORMAT = 1;
const MICROSECONDS = 1e6;
const packr = new Packr({ useRecords: false });

/** A bit set, or the gaps between items where that is shorter. */
function packItems(items: number[]): Uint8Array | number[] {
  const bytes = ((items.at(-1) ?? -1) >> 3) + 1;
  if (bytes > 2 * items.length) return items.map((item, index) => item - (items[index - 1] ?? 0));
  // From Node's pool: `Buffer.alloc` is slow for one small buffer a run.
  const bits = Buffer.allocUnsafe(bytes).fill(0);
  for (const item of items) bits[item >> 3] |= 1 << (item & 7);
  return bits;
}

function unpackItems(packed: Uint8Array | number[]): number[] {
  const items: number[] = [];
  if (Array.isArray(packed)) {
    for (const gap of packed) items.push((items.at(-1) ?? 0) + gap);
  } else {
    for (let item = 0; item < packed.length * 8; item++) if (packed[item >> 3] & (1 << (item & 7))) items.push(item);
  }
  return items;
}

/** Differences, which are small. Values stay whole unless every difference is exact; the first element says which. */
function packTrace(trace: Improvement[]): number[] {
  const relative = trace.every(([, , value]) => Number.isSafeInteger(2 * value) && Number.isInteger(value));
  const packed = [Number(relative)];
  let last = [0, 0, 0];
  for (const [evaluation, seconds, value] of trace) {
    const time = Math.round(seconds * MICROSECONDS);
    packed.push(evaluation - last[0], time - last[1], relative ? value - last[2] : value);
    last = [evaluation, time, value];
  }
  return packed;
}

function unpackTrace(packed: number[]): Improvement[] {
  const trace: Improvement[] = [];
  let [evaluation, time, value] = [0, 0, 0];
  for (let at = 1; at < packed.length; at += 3) {
    evaluation += packed[at];
    time += packed[at + 1];
    value = packed[0] ? value + packed[at + 2] : packed[at + 2];
    trace.push([evaluation, time / MICROSECONDS, value]);
  }
  return trace;
}

/** A MessagePack array of a few hundred bytes. The run's number is its key, and is not repeated here. */
export function encodeResult(result: RunResult): Buffer {
  const fields = [
    RESULT_FORMAT,
    result.value,
    packItems(result.items),
    result.weight,
    result.iterations,
    result.evaluations,
    result.seconds,
    result.secondsToBest,
    result.upperBound,
    result.optimal,
    result.success,
    result.stoppedBy,
    packTrace(result.trace),
    result.host.name,
    result.host.cpu,
  ];
  // Readers ignore fields past those that they know, so one added at the end needs no new format.
  const { cpuSeconds, claim, noSolution, boundMethod } = result;
  const optional = [
    cpuSeconds === undefined ? null : Math.round(cpuSeconds * MICROSECONDS),
    claim?.bound ?? null,
    claim?.optimal ?? null,
    noSolution ?? null,
    boundMethod ? BOUND_METHODS.indexOf(boundMethod) : null,
  ];
  while (optional.at(-1) === null) optional.pop();
  return packr.pack([...fields, ...optional]);
}

export function decodeResult(run: number, bytes: Buffer): RunResult {
  const fields = packr.unpack(bytes);
  if (fields[0] !== RESULT_FORMAT) throw new Error(`run ${run} is stored in format ${fields[0]}: upgrade bafsa`);
  const result: RunResult = {
    run,
    value: fields[1],
    items: unpackItems(fields[2]),
    weight: fields[3],
    iterations: fields[4],
    evaluations: fields[5],
    seconds: fields[6],
    secondsToBest: fields[7],
    upperBound: fields[8],
    optimal: fields[9],
    success: fields[10],
    stoppedBy: fields[11],
    trace: unpackTrace(fields[12]),
    host: { name: fields[13], cpu: fields[14] },
  };
  // Spreading these into the literal would slow the aggregator, which decodes every run.
  if (typeof fields[15] === "number") result.cpuSeconds = fields[15] / MICROSECONDS;
  if (typeof fields[17] === "boolean") result.claim = { bound: fields[16], optimal: fields[17] };
  if (fields[18]) result.noSolution = fields[18];
  if (BOUND_METHODS[fields[19]]) result.boundMethod = BOUND_METHODS[fields[19]];
  return result;
}
