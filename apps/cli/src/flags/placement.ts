import { chooseExecutor, type Executor } from "@bafsa/library/campaigns/executor";
import { InputError } from "@bafsa/qkp";
import { say } from "../output/progress.ts";

/** The flags of `run` and `tune` that say where the runs are made and kept. */
export interface PlacementFlags {
  module?: string[];
  threads?: number;
  out?: string;
  server?: string;
  priority?: number;
}

export function executorFor(flags: PlacementFlags): Executor {
  if (flags.priority !== undefined && flags.server === undefined) throw new InputError("--priority needs --server");
  return chooseExecutor({ ...flags, modules: flags.module }, say);
}
