import type { SearchRequest, SearchResult } from "@bafsa/qkp";
import type { Algorithm, ParameterValues } from "../algorithm.ts";

/** What the process that runs a program provides. */
export interface ProgramHost {
  /** The folder for instance files, which `createScratch` makes. */
  scratch: string;
  /** The worker's own limit, which holds for a program too. */
  memoryMegabytes?: number;
  /** Given the program's log as it arrives. */
  log?(text: string): void;
}

export interface ProgramResult extends SearchResult {
  /** The processor time of all its processes, where the system tells it and the run is long enough to measure. */
  cpuSeconds?: number;
  /** What the program says of its own search. Nothing has checked it. */
  claim?: { bound: number | null; optimal: boolean };
}

/** A user's executable as an algorithm. Its search is another process, so it is awaited. */
export interface Program extends Omit<Algorithm, "search"> {
  /** The name of its YAML file. */
  readonly file: string;
  /** The limits that its command is told. We enforce the time limit always, and the iteration limit if it is not told. */
  readonly readsLimits: ("seconds" | "iterations")[];
  /** The time limit when the user gives none, since a program need not stop by itself. */
  readonly defaultTimeLimit: number;
  /** What is doubtful in its description. */
  readonly warnings: string[];
  run(request: SearchRequest, parameters: ParameterValues, host: ProgramHost): Promise<ProgramResult>;
}

export function isProgram(algorithm: Algorithm | Program): algorithm is Program {
  return "run" in algorithm && !("search" in algorithm);
}

export function isProgramFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}
