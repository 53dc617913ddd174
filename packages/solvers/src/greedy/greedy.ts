import type { SearchRequest, SearchResult } from "@bafsa/qkp";
import * as z from "zod";
import type { Algorithm } from "../algorithm.ts";
import { runHybrid } from "../hybrid/run.ts";

/** The construction that `hybrid` starts from, alone. The seed plays no part. */
export function runGreedy(request: SearchRequest): SearchResult {
  const stop = { ...request.stop, maxIterations: 1 };
  const result = runHybrid({ ...request, stop });
  return result.stoppedBy === "iterations" ? { ...result, stoppedBy: "finished" } : result;
}

export const greedy: Algorithm = {
  name: "greedy",
  version: 1,
  description: "The instant baseline: drop the items of lowest gain per weight until the rest fit, then fill up",
  keepsRules: true,
  parameters: z.strictObject({}),
  defaultIterations: () => null,
  search: runGreedy,
};
