import { Budget, type SearchRequest, type SearchResult } from "@bafsa/qkp";
import * as z from "zod";
import type { Algorithm } from "../algorithm.ts";
import { boundRounding, positiveProfits } from "../bound/rungs.ts";
import { HybridRun, runHybrid } from "../hybrid/run.ts";
import { reduce } from "../rules/reduce.ts";
import { ExactRun } from "./run.ts";

const parameters = z.strictObject({
  gap: z
    .number()
    .min(0)
    .lt(100)
    .default(0)
    .describe("Stop once the value is certified to be within this percentage of the bound. At 0, go on to a proof"),
});

/** The rules clash or decide every item, or the run was cancelled before it began. `hybrid` answers all of those. */
function withoutSearch(request: SearchRequest): SearchResult {
  const { instance } = request;
  const found = runHybrid(request);
  if (found.noSolution === "none-exists") return found;
  const upperBound = Math.max(found.value, boundRounding(instance)(positiveProfits(instance).value));
  if (found.stoppedBy === "cancelled") return { ...found, upperBound, boundMethod: "counting" };
  return { ...found, upperBound: found.value, boundMethod: "counting", optimal: true, stoppedBy: "proof" };
}

function search(request: SearchRequest, { gap = 0 }: Partial<z.output<typeof parameters>>): SearchResult {
  const budget = new Budget(request);
  const reduced = reduce(request.instance, request.capacity);
  if ("clash" in reduced || !reduced.instance) return withoutSearch(request);
  const heuristic = HybridRun.start(request);
  if (!heuristic) return withoutSearch({ ...request, cancelled: () => true });
  return new ExactRun(request, { ...reduced, instance: reduced.instance }, heuristic, budget, gap / 100).finish();
}

export const exact: Algorithm<z.output<typeof parameters>> = {
  name: "exact",
  version: 3,
  description: "Branch and bound that proves optimality, or stops at a limit with its best solution and a bound",
  parameters,
  keepsRules: true,
  defaultIterations: () => null,
  search,
};
