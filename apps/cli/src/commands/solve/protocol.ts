import type { MessagePort } from "node:worker_threads";
import type { OutputName } from "@bafsa/campaign/pool/direct-output";
import type { SearchOrder, Solved } from "@bafsa/campaign/run/solve";
import type { Link } from "@bafsa/library/solving/link";
import type { RunFlags } from "../../flags/run.ts";

export interface SolveFlags extends RunFlags {
  json?: boolean;
  explain?: boolean;
  hangSeconds?: number;
  threads?: number;
}

export interface ThreadTask {
  file: string;
  flags: SolveFlags;
  /** Thread 0 leads: it reads the instance, gives the others their searches, makes its own, and prints the best. */
  index: number;
  /** One for each thread. */
  links: Link[];
  pulse: BigInt64Array;
  /** The leader has a port to each follower, and a follower has one to the leader. */
  ports: MessagePort[];
}

/** What a thread prints. */
export interface Output {
  to: OutputName;
  text: string;
}

export type Search = Pick<SearchOrder, "instance" | "capacity" | "configuration" | "seed" | "target">;

/** From the leader to a follower. `content` is the encoded instance, in shared memory. */
export type SharedSearch = Omit<Search, "instance"> & { content: Uint8Array };

/** How one thread's search ended. `excused` marks one that failed only after it was told to end. */
export type Ending = Solved | { error: string; excused: boolean };
