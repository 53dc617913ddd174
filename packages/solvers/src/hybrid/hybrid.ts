import type { Instance, SearchRequest, SearchResult } from "@bafsa/qkp";
import * as z from "zod";
import type { Algorithm } from "../algorithm.ts";
import type { Relaxation } from "../bound/dual.ts";
import { relax } from "../bound/relax.ts";
import { type Run, runKernel } from "./run.ts";

/** How often a run returns to the relaxation's sets, in iterations. */
const RETURN_INTERVAL = 500;

/** The relaxation waits until the iterations have cost about as much as it will, so it never delays an easy answer. */
function iterationsBeforeRelaxing({ n, pairCount }: Instance): number {
  return 20 + Math.floor(pairCount / (400 + n / 16));
}

function adopt({ kernel, request }: Run, items: number[]): boolean {
  const proposal = kernel.view(Uint8Array, "proposal", request.instance.n).fill(0);
  for (const item of items) proposal[item] = 1;
  return kernel.exports.adoptProposal() === 1;
}

export function runHybrid(request: SearchRequest): SearchResult {
  const { instance, capacity } = request;
  const wait = iterationsBeforeRelaxing(instance);
  let relaxation: Relaxation | null = null;
  return runKernel(request, (run) => {
    const turn = (run.budget.iterations - wait) / RETURN_INTERVAL;
    if (turn < 0 || !Number.isInteger(turn)) return run.kernel.exports.iterate() === 1;
    relaxation ??= relax(instance, capacity, run.budget.interrupted);
    return relaxation !== null && adopt(run, turn % 2 === 0 ? relaxation.outer : relaxation.inner);
  });
}

export const hybrid: Algorithm = {
  name: "hybrid",
  version: 1,
  description: "The strongest anytime search: tabu walks on small cores of the items nearest the margin",
  parameters: z.strictObject({}),
  defaultIterations: ({ n }) => Math.min(2000, 100 + 2 * n),
  search: runHybrid,
};
