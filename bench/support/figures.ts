import { availableParallelism, cpus, loadavg } from "node:os";
import { InputError } from "@bafsa/qkp";

export function printMachine(): void {
  const load = loadavg()[0].toFixed(1);
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, load ${load}`);
}

export function printLine(name: string, cells: (string | number)[]): void {
  console.log(name.padEnd(22) + cells.map((cell) => String(cell).padStart(17)).join(""));
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(0)}%`;
}

/** The wall-clock seconds that `work` takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The processor time that this process has used, on all its threads. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The value of a flag such as `--runs 100,1000`. */
export function counts(flag: string, text: string): number[] {
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(text)) throw new InputError(`--${flag} takes positive whole numbers, not ${text}`);
  return text.split(",").map(Number);
}

/** Prints whether a promise of docs/server/performance.md holds. One that does not fails the benchmark. */
export function check(promise: string, holds: boolean): void {
  console.log(`${holds ? "met   " : "MISSED"}  ${promise}`);
  if (!holds) process.exitCode = 1;
}
